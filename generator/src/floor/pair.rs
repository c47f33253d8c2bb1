//! Pairs of integers of the field, in 64 bits.
//!
//! The lattice search only yields |μ| < 2²² and |λ| < 2³⁰, so no product here can overflow.

use num_complex::Complex64;

/// The number (re + im·√Δ)/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Halves {
    pub re: i64,
    pub im: i64,
}

/// A pair whose ideal has norm k. Its hemisphere is |μζ - λ|² + |μ|²t² = k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pair {
    pub lambda: Halves,
    pub mu: Halves,
    pub k: i64,
}

/// A pair in half the memory, because millions are kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Packed([i32; 5]);

impl Pair {
    pub fn packed(self) -> Packed {
        let Pair { lambda, mu, k } = self;
        let narrow = |value: i64| i32::try_from(value).expect("the search bounds the pairs");
        Packed([lambda.re, lambda.im, mu.re, mu.im, k].map(narrow))
    }

    /// Divides a multiple of k by k. For PSL₂, where k = 1, this skips the slow division.
    pub fn over_k(self, value: i64) -> i64 {
        if self.k == 1 { value } else { value / self.k }
    }
}

impl Packed {
    pub fn unpacked(self) -> Pair {
        let [a, b, c, d, k] = self.0.map(i64::from);
        Pair { lambda: Halves { re: a, im: b }, mu: Halves { re: c, im: d }, k }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Kernel {
    /// The size N = |Δ|.
    pub n: i64,
    /// The value √N.
    pub root: f64,
}

impl Halves {
    pub fn conjugate(self) -> Halves {
        Halves { re: self.re, im: -self.im }
    }

    fn negated(self) -> Halves {
        Halves { re: -self.re, im: -self.im }
    }
}

impl Kernel {
    pub fn new(n: u64) -> Kernel {
        Kernel { n: n as i64, root: (n as f64).sqrt() }
    }

    pub fn norm(self, z: Halves) -> i64 {
        (z.re * z.re + self.n * z.im * z.im) >> 2
    }

    pub fn product(self, z: Halves, w: Halves) -> Halves {
        Halves {
            re: (z.re * w.re - self.n * z.im * w.im) >> 1,
            im: (z.re * w.im + z.im * w.re) >> 1,
        }
    }

    /// Returns λ'μ - λμ', which is small when the two hemispheres are close.
    pub fn determinant(self, pair: Pair, other: Pair) -> Halves {
        let (left, right) =
            (self.product(other.lambda, pair.mu), self.product(pair.lambda, other.mu));
        Halves { re: left.re - right.re, im: left.im - right.im }
    }

    /// Returns λ·conj(μ), which is the centre times |μ|².
    pub fn scaled_centre(self, pair: Pair) -> Halves {
        self.product(pair.lambda, pair.mu.conjugate())
    }

    /// Returns |μ|²/k.
    pub fn curvature_squared(self, pair: Pair) -> i64 {
        pair.over_k(self.norm(pair.mu))
    }

    /// Whether a pair from an ideal of norm k generates that ideal.
    pub fn is_hemisphere(self, pair: Pair) -> bool {
        self.generate(&[pair.mu, pair.lambda], pair.k)
    }

    /// Whether these members of an ideal of norm k generate it. The norm of an ideal is the content
    /// of the norm form on its generators.
    pub fn generate(self, generators: &[Halves], k: i64) -> bool {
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
                if content == k as u64 {
                    return true;
                }
            }
        }
        false
    }

    /// Multiplies the pair by a unit so that μ = 1 if μ is a unit, and otherwise μ is positive or
    /// in the upper half plane.
    pub fn normalised(self, pair: Pair) -> Pair {
        if self.norm(pair.mu) == 1 {
            Pair { lambda: self.scaled_centre(pair), mu: Halves { re: 2, im: 0 }, ..pair }
        } else if (pair.mu.im, pair.mu.re) < (0, 0) {
            Pair { lambda: pair.lambda.negated(), mu: pair.mu.negated(), ..pair }
        } else {
            pair
        }
    }

    /// Orders hemispheres by curvature, then by the centre's y and x.
    pub fn sort_key(self, pair: Pair) -> [i64; 3] {
        let centre = self.scaled_centre(pair);
        [self.norm(pair.mu), centre.im, centre.re].map(|value| pair.over_k(value))
    }

    pub fn in_omega_basis(self, z: Halves) -> (i64, i64) {
        ((z.re - (self.n & 1) * z.im) >> 1, z.im)
    }

    pub fn complex(self, z: Halves) -> Complex64 {
        Complex64::new(z.re as f64 * 0.5, z.im as f64 * 0.5 * self.root)
    }
}
