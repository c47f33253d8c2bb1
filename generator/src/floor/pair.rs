//! Pairs of integers of the field, in 64 bits.
//!
//! The lattice search only yields |μ| < 2²² and |λ| < 2³⁰, so no product here can overflow.

/// (re + im·√Δ)/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Number {
    pub re: i64,
    pub im: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub lambda: Number,
    pub mu: Number,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    /// N = |Δ|.
    pub n: i64,
    /// √N.
    pub root: f64,
}

impl Number {
    pub fn conjugate(self) -> Number {
        Number { re: self.re, im: -self.im }
    }

    fn negated(self) -> Number {
        Number { re: -self.re, im: -self.im }
    }
}

impl Ring {
    pub fn new(n: u64) -> Ring {
        Ring { n: n as i64, root: (n as f64).sqrt() }
    }

    pub fn norm(self, z: Number) -> i64 {
        (z.re * z.re + self.n * z.im * z.im) >> 2
    }

    pub fn product(self, z: Number, w: Number) -> Number {
        Number {
            re: (z.re * w.re - self.n * z.im * w.im) >> 1,
            im: (z.re * w.im + z.im * w.re) >> 1,
        }
    }

    /// λ'μ - λμ', which is small when the two hemispheres are close.
    pub fn determinant(self, pair: Pair, other: Pair) -> Number {
        let (left, right) =
            (self.product(other.lambda, pair.mu), self.product(pair.lambda, other.mu));
        Number { re: left.re - right.re, im: left.im - right.im }
    }

    /// λ·conj(μ): the centre times |μ|².
    pub fn scaled_centre(self, pair: Pair) -> Number {
        self.product(pair.lambda, pair.mu.conjugate())
    }

    pub fn is_coprime(self, pair: Pair) -> bool {
        self.generate_whole_ring(&[pair.mu, pair.lambda])
    }

    /// The norm of an ideal is the content of the norm form on its generators.
    pub fn generate_whole_ring(self, generators: &[Number]) -> bool {
        let mut content: u64 = 0;
        for (index, &z) in generators.iter().enumerate() {
            let traces = generators[..index].iter().map(|w| self.product(z, w.conjugate()).re);
            for coefficient in traces.chain([self.norm(z)]) {
                // Euclid's algorithm beats the binary one here, as one number is soon tiny.
                let mut other = coefficient.unsigned_abs();
                while content != 0 {
                    (other, content) = (content, other % content);
                }
                content = other;
                if content == 1 {
                    return true;
                }
            }
        }
        false
    }

    /// The unit multiple with μ = 1, or else with μ in the upper half plane or positive.
    pub fn normalised(self, pair: Pair) -> Pair {
        if self.norm(pair.mu) == 1 {
            Pair { lambda: self.scaled_centre(pair), mu: Number { re: 2, im: 0 } }
        } else if (pair.mu.im, pair.mu.re) < (0, 0) {
            Pair { lambda: pair.lambda.negated(), mu: pair.mu.negated() }
        } else {
            pair
        }
    }

    /// Orders hemispheres by |μ|², then by the centre's y and x.
    pub fn sort_key(self, pair: Pair) -> [i64; 3] {
        let centre = self.scaled_centre(pair);
        [self.norm(pair.mu), centre.im, centre.re]
    }

    pub fn in_omega_basis(self, z: Number) -> (i64, i64) {
        ((z.re - (self.n & 1) * z.im) >> 1, z.im)
    }

    /// The real and imaginary parts.
    pub fn complex(self, z: Number) -> (f64, f64) {
        (z.re as f64 * 0.5, z.im as f64 * 0.5 * self.root)
    }
}
