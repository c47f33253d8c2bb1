//! This solves linear systems exactly, by Dixon's p-adic lifting.

use ndarray::{ArrayView1, ArrayView2, Axis, Zip, concatenate, s};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::modular::{Echelon, Modulus, add_product, columns_of};
use super::{Dense, PRIME_LIMIT, Pulse};
use crate::arithmetic::Int;
use crate::outcome::Error;

/// A fraction that is recognised from its residue must leave this many bits to spare, so that few
/// guesses are wrong.
const MARGIN: u64 = 8;

/// This is a matrix whose top square is invertible modulo a prime.
pub(super) struct System {
    pub matrix: Dense,
    inverse: Dense,
    modulus: Modulus,
}

/// This is a rational vector in lowest terms.
pub(super) struct Solution {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// This holds a matrix of large integers as one matrix for each digit, lowest first.
pub(super) struct Expansion {
    digits: Vec<Dense>,
    base: f64,
}

impl Expansion {
    /// Returns a b for which every entry is below 2ᵇ in magnitude.
    pub fn bits(&self) -> u64 {
        self.digits.len() as u64 * u64::from(PRIME_LIMIT.ilog2() + 1)
    }

    /// Reduces the matrix modulo any prime.
    pub fn reduced(&self, modulus: Modulus) -> Dense {
        let mut sum = Dense::zeros(self.digits[0].dim());
        for digits in self.digits.iter().rev() {
            sum.zip_mut_with(digits, |x, digit| *x = modulus.reduce(*x * self.base + digit));
        }
        sum
    }
}

impl System {
    /// Inverts the top square. The leading minors of the top square must be units, as they are in
    /// the order of an echelon.
    pub fn new(matrix: Dense, modulus: Modulus, pulse: Pulse) -> Result<System, Error> {
        let size = matrix.ncols();
        let beside_identity = concatenate![Axis(1), matrix.slice(s![..size, ..]), Dense::eye(size)];
        let beside_identity = beside_identity.as_standard_layout();
        let inverse = Echelon::new(beside_identity.view(), modulus, pulse)?.reduced;
        Ok(System { matrix, inverse, modulus })
    }

    /// Returns the system of the first columns alone.
    pub fn leading(&self, columns: usize, pulse: Pulse) -> Result<System, Error> {
        let matrix = self.matrix.slice(s![.., ..columns]).as_standard_layout().into_owned();
        System::new(matrix, self.modulus, pulse)
    }

    /// Returns the side of the top square.
    pub fn size(&self) -> usize {
        self.matrix.ncols()
    }

    /// Finds the next p-adic digit of each solution, and subtracts its image from the residual. The
    /// residual may have fewer rows than the matrix.
    fn next_digits(&self, residual: &mut Dense) -> Dense {
        let modulus = self.modulus;
        let top = residual.slice(s![..self.size(), ..]).mapv(|x| modulus.reduce(x));
        let mut digits = Dense::zeros(top.dim());
        add_product(&mut digits, 1.0, self.inverse.view(), &top);
        digits.mapv_inplace(|x| modulus.reduce(x));
        add_product(residual, -1.0, self.matrix.slice(s![..residual.nrows(), ..]), &digits);
        digits
    }

    /// Finds the x that the top square carries to the top of `target`.
    pub fn solve(&self, target: ArrayView1<f64>, pulse: Pulse) -> Result<Solution, Error> {
        let target = target.slice(s![..self.size()]);
        let mut residual = target.to_owned().insert_axis(Axis(1));
        let mut digits: Vec<Dense> = Vec::new();
        loop {
            for _ in 0..2 + digits.len() / 4 {
                pulse()?;
                digits.push(self.next_digits(&mut residual));
                residual.mapv_inplace(|x| self.modulus.quotient(x));
            }
            let guess = recognise(&digits, self.modulus.prime);
            if let Some(solution) = guess.filter(|solution| self.carries(solution, target)) {
                return Ok(solution);
            }
        }
    }

    /// Returns the product of one row of the matrix and a vector.
    pub fn image(&self, row: usize, vector: &[BigInt]) -> BigInt {
        // Each 64-bit digit has a sum of its own, so that no term needs an allocation.
        let mut sums: Vec<i128> = Vec::new();
        let terms = self.matrix.row(row).into_iter().zip(vector).filter(|term| *term.0 != 0.0);
        for (&entry, x) in terms {
            let factor = if x.is_negative() { -entry } else { entry } as i32;
            let digits = x.iter_u64_digits();
            sums.resize(sums.len().max(digits.len()), 0);
            for (sum, digit) in sums.iter_mut().zip(digits) {
                *sum += i128::from(factor) * i128::from(digit);
            }
        }
        sums.into_iter().rev().fold(BigInt::ZERO, |total, sum| (total << 64) + sum)
    }

    /// Checks whether the solution is right, in as many rows as the target has.
    pub fn carries(&self, solution: &Solution, target: ArrayView1<f64>) -> bool {
        target.indexed_iter().all(|(row, &entry)| {
            self.image(row, &solution.numerators) == &solution.denominator * entry as i32
        })
    }

    /// Finds the matrix that the top square carries to `scale` times the top of `targets`. The
    /// caller must know that its entries are integers, or the search would not end.
    pub fn solve_integral(
        &self,
        targets: ArrayView2<f64>,
        scale: &BigInt,
        pulse: Pulse,
    ) -> Result<Expansion, Error> {
        let (modulus, targets) = (self.modulus, targets.slice(s![..self.size(), ..]));
        let (mut residual, mut scale) = (Dense::zeros(targets.dim()), scale.clone());
        let mut digits: Vec<Dense> = Vec::new();
        while !scale.is_zero() || residual.iter().any(|&x| x != 0.0) {
            pulse()?;
            residual.scaled_add(take_digit(&mut scale, modulus), &targets);
            digits.push(self.next_digits(&mut residual));
            residual.mapv_inplace(|x| modulus.quotient(x));
        }
        Ok(Expansion { digits, base: modulus.value })
    }

    /// Tries to write `scale` times each of the given columns of `targets` as the image, in every
    /// row, of an integer vector whose entries have about `bits` bits. Returns the columns for
    /// which that failed.
    ///
    /// A column succeeds if every division by p is exact and no residual is left, since the digits
    /// then make such a vector.
    pub fn unreached(
        &self,
        (targets, columns): (&Dense, &[usize]),
        scale: &BigInt,
        bits: u64,
        pulse: Pulse,
    ) -> Result<Vec<usize>, Error> {
        let (modulus, targets) = (self.modulus, columns_of(targets, columns));
        let mut residual = Dense::zeros(targets.dim());
        let mut inexact: Vec<f64> = vec![0.0; columns.len()];
        let mut scale = scale.clone();
        for _ in 0..bits.max(scale.bits()) / u64::from(PRIME_LIMIT.ilog2()) + 2 {
            pulse()?;
            residual.scaled_add(take_digit(&mut scale, modulus), &targets);
            self.next_digits(&mut residual);
            for row in residual.rows_mut() {
                Zip::from(row).and(&mut inexact).for_each(|x, inexact| {
                    *inexact += modulus.reduce(*x).abs();
                    *x = modulus.quotient(*x);
                });
            }
            if scale.is_zero() && residual.iter().all(|&x| x == 0.0) {
                break;
            }
        }
        let is_reached = |place: usize| {
            inexact[place] == 0.0 && residual.column(place).iter().all(|&x| x == 0.0)
        };
        Ok((0..columns.len())
            .filter(|&index| !is_reached(index))
            .map(|index| columns[index])
            .collect())
    }
}

/// Divides a number by the prime, and returns the remainder.
fn take_digit(number: &mut BigInt, modulus: Modulus) -> f64 {
    let (rest, digit) = number.div_rem(&modulus.prime.into());
    *number = rest;
    digit.to_f64().expect("it is below the prime")
}

/// Finds a vector of small fractions with these digits, lowest first, if there is one.
fn recognise(digits: &[Dense], prime: u32) -> Option<Solution> {
    let power = BigInt::from(prime).pow(digits.len() as u32);
    let bits = (power.bits() - MARGIN) / 2;
    let mut solution = Solution { numerators: Vec::new(), denominator: BigInt::one() };
    for row in 0..digits[0].nrows() {
        let residue = digits
            .iter()
            .rev()
            .fold(BigInt::zero(), |sum, digit| sum * prime + digit[[row, 0]] as i32);
        // Euclid's algorithm keeps top ≡ bottom·residue·denominator.
        let mut before = (power.clone(), BigInt::zero());
        let (mut top, mut bottom) =
            ((residue * &solution.denominator).mod_floor(&power), BigInt::one());
        while top.bits() > bits {
            let (quotient, rest) = before.0.div_rem(&top);
            let next = (rest, before.1 - quotient * &bottom);
            before = (top, bottom);
            (top, bottom) = next;
        }
        let factor = bottom.abs();
        if !factor.is_one() {
            solution.denominator *= &factor;
            if solution.denominator.bits() > bits {
                return None;
            }
            solution.numerators.iter_mut().for_each(|numerator| *numerator *= &factor);
        }
        solution.numerators.push(top * bottom.signum());
    }
    let common = (solution.numerators.iter())
        .fold(solution.denominator.clone(), |common, numerator| numerator.common_divisor(&common));
    common.is_one().then_some(solution)
}
