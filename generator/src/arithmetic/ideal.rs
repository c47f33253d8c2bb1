//! Ideals of O, each known by its generators.

use std::borrow::Borrow;

use num_integer::Integer;

use super::{Field, Group, Int, Number, Quotient, Ring, round};

/// The ideal (k, ω - r), for a squarefree divisor k of Δ. Its square is (k).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RamifiedIdeal {
    /// The norm k.
    pub norm: u64,
    root: u64,
}

impl RamifiedIdeal {
    /// Returns a basis of the ideal over Z.
    pub fn basis(self) -> [Number; 2] {
        [Number(self.norm.into(), 0), Number(-i128::from(self.root), 1)]
    }
}

impl Field {
    /// Lists the ideals that the pairs of the group's hemispheres generate, beginning with O. Of
    /// each ideal class it keeps the one of least norm.
    pub fn ideals(&self, group: Group) -> Vec<RamifiedIdeal> {
        let mut norms: Vec<u64> = vec![1];
        for &(p, _) in self.factors.iter().filter(|_| group == Group::Extended) {
            norms.extend(norms.clone().into_iter().map(|k| k * p));
        }
        // Multiplying by √-d gives the other ramified ideal of a class. At -4 it is 1 + i instead.
        let d = self.ring().squarefree().unsigned_abs();
        norms.retain(|&k| k == 1 || (!self.is_norm(k) && k < k * d / k.gcd(&d).pow(2)));
        norms.sort_unstable();
        norms.into_iter().map(|norm| RamifiedIdeal { norm, root: self.roots(norm)[0] }).collect()
    }
}

impl Ring {
    /// The norm of the ideal that these generate, which is the content of the norm form on them.
    pub fn generated_norm<T: Int>(self, generators: &[&Number<T>]) -> T {
        let mut norm = T::zero();
        for (position, &z) in generators.iter().enumerate() {
            norm = norm.common_divisor(&self.norm(z));
            for &w in &generators[..position] {
                norm = norm.common_divisor(&self.dot(z, w));
            }
        }
        norm
    }

    /// The norm of the ideal (λ, μ), which is 1 for a coprime pair.
    pub fn ideal_norm<T: Int>(self, pair: impl Borrow<Quotient<T>>) -> T {
        self.generated_norm(&[&pair.borrow().mu, &pair.borrow().lambda])
    }

    pub fn is_coprime<T: Int>(self, pair: &Quotient<T>) -> bool {
        self.ideal_norm::<T>(pair).is_one()
    }

    /// A shortest nonzero element of the ideal that these generate. If the ideal is principal, this
    /// element generates it.
    pub fn shortest<T: Int>(self, generators: &[Number<T>]) -> Number<T> {
        let omega = Number(T::zero(), T::one());
        let multiples = generators.iter().flat_map(|z| [z.clone(), self.product(z, &omega)]);
        let (mut rational, mut other) = (T::zero(), Number::<T>::rational(T::zero()));
        for mut z in multiples {
            while !z.1.is_zero() {
                other = other.clone() - z.times(&(other.1 / &z.1));
                std::mem::swap(&mut other, &mut z);
            }
            rational = rational.common_divisor(&z.0);
        }
        let (mut short, mut long) = (Number::<T>::rational(rational), other);
        loop {
            let length: T = self.dot(&short, &short);
            let step = short.times(&round(&self.dot(&short, &long), &length));
            long = long - step;
            if self.dot::<T>(&long, &long) >= length {
                return short;
            }
            std::mem::swap(&mut short, &mut long);
        }
    }

    /// The least norm of a nonzero element of the product of the ideal and (λ, μ).
    pub fn least_norm_in_product<T: Int>(self, ideal: RamifiedIdeal, pair: &Quotient<T>) -> T {
        let basis = ideal.basis().map(|Number(a, b)| Number(T::from(a), T::from(b)));
        let products = basis.map(|z| pair.entries().map(|w| self.product(&z, w)));
        self.norm(self.shortest(products.as_flattened()))
    }

    /// The coprime pair with the same ratio, if the ideal is principal.
    pub fn in_lowest_terms<T: Int>(self, pair: &Quotient<T>) -> Option<Quotient<T>> {
        let norm: T = self.ideal_norm(pair);
        if norm.is_one() {
            return Some(pair.clone());
        }
        let generator = self.shortest(&pair.entries());
        (self.norm::<T>(&generator) == norm)
            .then(|| self.rescaled(pair, &self.conjugate(generator), &norm))
    }
}
