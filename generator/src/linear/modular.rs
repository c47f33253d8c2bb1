//! This is Gaussian elimination on dense matrices, modulo a prime power up to 2²¹.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, Axis};
use num_integer::Integer;

use super::{Dense, PRIME_LIMIT, Pulse};
use crate::outcome::Error;

/// Up to this many rows are eliminated entry by entry. More rows are split into batches, and those
/// into smaller ones, so that most of the work is in matrix products.
const FEW_ROWS: usize = 16;

/// A batch has at most this many rows.
const BATCH: usize = 256;

/// A modulus is a power of a prime.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub prime: u32,
    pub value: f64,
    reciprocal: f64,
}

impl Modulus {
    pub fn new(prime: u32, exponent: u32) -> Modulus {
        let value = f64::from(prime.pow(exponent));
        Modulus { prime, value, reciprocal: value.recip() }
    }

    /// Lists the primes within the limit, largest first.
    pub fn primes() -> impl Iterator<Item = Modulus> {
        let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        (1 << PRIME_LIMIT.ilog2()..PRIME_LIMIT).rev().filter(is_prime).map(|p| Modulus::new(p, 1))
    }

    /// Divides x by the modulus, and rounds to the nearest integer or very nearly.
    #[inline]
    pub fn quotient(self, x: f64) -> f64 {
        // Floats of this size have no fractional bits. Unlike `round`, this vectorises.
        const SHIFT: f64 = (3_u64 << 51) as f64;
        (x * self.reciprocal + SHIFT) - SHIFT
    }

    /// Returns a residue whose magnitude is at most about half the modulus. A multiple of the
    /// modulus gives exactly 0.
    #[inline]
    pub fn reduce(self, x: f64) -> f64 {
        x - self.quotient(x) * self.value
    }

    pub fn inverse(self, unit: f64) -> f64 {
        self.reduce((unit as i64).extended_gcd(&(self.value as i64)).x as f64)
    }

    fn is_unit(self, residue: f64) -> bool {
        residue != 0.0 && !(residue.abs() as u32).is_multiple_of(self.prime)
    }
}

/// Adds `sign`·left·right to `sum`.
pub(super) fn add_product(sum: &mut Dense, sign: f64, left: ArrayView2<f64>, right: &Dense) {
    if right.ncols() == 1 {
        sum.column_mut(0).scaled_add(sign, &left.dot(&right.column(0)));
    } else {
        general_mat_mul(sign, &left, right, 1.0, sum);
    }
}

/// Copies the given rows and columns into a matrix that is stored by rows.
pub(super) fn submatrix(matrix: ArrayView2<f64>, rows: &[usize], columns: &[usize]) -> Dense {
    let mut entries: Vec<f64> = Vec::with_capacity(rows.len() * columns.len());
    // Most columns follow their neighbour, and such runs are copied whole.
    let runs = columns.chunk_by(|column, next| column + 1 == *next);
    let runs: Vec<Range<usize>> = runs.map(|run| run[0]..run[0] + run.len()).collect();
    for row in rows.iter().map(|&row| matrix.row(row)) {
        let row = row.to_slice().expect("it is stored by rows");
        if 8 * runs.len() > columns.len() {
            entries.extend(columns.iter().map(|&column| row[column]));
        } else {
            runs.iter().for_each(|run| entries.extend_from_slice(&row[run.clone()]));
        }
    }
    Dense::from_shape_vec((rows.len(), columns.len()), entries).expect("the shape fits")
}

pub(super) fn columns_of(matrix: &Dense, columns: &[usize]) -> Dense {
    submatrix(matrix.view(), &Vec::from_iter(0..matrix.nrows()), columns)
}

/// This is a reduced echelon form with as many unit pivots as there can be. Each row in turn takes
/// the first column that it can.
pub(super) struct Echelon {
    modulus: Modulus,
    /// These rows have the pivots, and are in increasing order.
    pub rows: Vec<usize>,
    /// The pivot of each of those rows is in the corresponding one of these columns.
    pub columns: Vec<usize>,
    /// These columns have no pivot, and are in increasing order.
    pub free: Vec<usize>,
    /// These are the rows of the form, restricted to the free columns.
    pub reduced: Dense,
    /// This is the determinant of the square that `rows` and `columns` select, in their order.
    pub minor: f64,
}

impl Echelon {
    pub fn new(matrix: ArrayView2<f64>, modulus: Modulus, pulse: Pulse) -> Result<Echelon, Error> {
        let mut echelon = Echelon {
            modulus,
            rows: Vec::new(),
            columns: Vec::new(),
            free: (0..matrix.ncols()).collect(),
            reduced: Dense::zeros((0, matrix.ncols())),
            minor: 1.0,
        };
        if matrix.nrows() <= FEW_ROWS {
            echelon.eliminate_few(matrix.as_standard_layout().into_owned());
            return Ok(echelon);
        }
        let batch = (matrix.nrows() / 4).next_multiple_of(FEW_ROWS).min(BATCH);
        for start in (0..matrix.nrows()).step_by(batch) {
            if echelon.free.is_empty() {
                break;
            }
            pulse()?;
            let rows: Vec<usize> = (start..matrix.nrows()).take(batch).collect();
            let remainder = echelon.remainder(matrix, &rows);
            // Rows that depend on earlier ones come in long runs, and such a batch adds no pivot.
            if remainder.iter().any(|&x| modulus.is_unit(x)) {
                echelon.absorb(Echelon::new(remainder.view(), modulus, pulse)?, start);
            }
        }
        Ok(echelon)
    }

    /// Lists the rows that have no pivot, given that the matrix has `count` rows.
    pub fn spare_rows(&self, count: usize) -> Vec<usize> {
        (0..count).filter(|row| self.rows.binary_search(row).is_err()).collect()
    }

    /// Returns the remainder of each row that has no pivot.
    pub fn leftover(&self, matrix: ArrayView2<f64>, pulse: Pulse) -> Result<Dense, Error> {
        let mut leftover = Dense::zeros((0, self.free.len()));
        for rows in self.spare_rows(matrix.nrows()).chunks(BATCH) {
            pulse()?;
            let remainder = self.remainder(matrix, rows);
            leftover.append(Axis(0), remainder.view()).expect("the widths agree");
        }
        Ok(leftover)
    }

    /// Clears the pivots' columns in some rows, and returns what is left in the free columns.
    fn remainder(&self, matrix: ArrayView2<f64>, rows: &[usize]) -> Dense {
        let (mut rest, modulus) = (submatrix(matrix, rows, &self.free), self.modulus);
        add_product(&mut rest, -1.0, submatrix(matrix, rows, &self.columns).view(), &self.reduced);
        rest.mapv_into(|x| modulus.reduce(x))
    }

    /// Adds the pivots of a batch, which is the echelon form of the remainders of the rows from
    /// `start` on.
    fn absorb(&mut self, batch: Echelon, start: usize) {
        let modulus = self.modulus;
        let mut old = columns_of(&self.reduced, &batch.free);
        let factors = columns_of(&self.reduced, &batch.columns);
        add_product(&mut old, -1.0, factors.view(), &batch.reduced);
        old.mapv_inplace(|x| modulus.reduce(x));
        old.append(Axis(0), batch.reduced.view()).expect("the widths agree");
        self.reduced = old;
        self.minor = modulus.reduce(self.minor * batch.minor);
        self.rows.extend(batch.rows.iter().map(|row| start + row));
        self.columns.extend(batch.columns.iter().map(|&place| self.free[place]));
        self.free = batch.free.iter().map(|&place| self.free[place]).collect();
    }

    /// Eliminates a few rows by the method of Gauss and Jordan. The form must have no pivot yet.
    fn eliminate_few(&mut self, mut batch: Dense) {
        let (modulus, (height, width)) = (self.modulus, batch.dim());
        let entries = batch.as_slice_mut().expect("it is stored by rows");
        let (mut rows, mut places) = (Vec::new(), Vec::new());
        let mut pivot: Vec<f64> = vec![0.0; width];
        for index in 0..height {
            let row = &mut entries[index * width..][..width];
            row.iter_mut().for_each(|x| *x = modulus.reduce(*x));
            let Some(place) = row.iter().position(|&x| modulus.is_unit(x)) else { continue };
            self.minor = modulus.reduce(self.minor * row[place]);
            let inverse = modulus.inverse(row[place]);
            row.iter_mut().for_each(|x| *x = modulus.reduce(*x * inverse));
            pivot.copy_from_slice(row);
            for other in rows.iter().copied().chain(index + 1..height) {
                let other: &mut [f64] = &mut entries[other * width..][..width];
                let factor = modulus.reduce(other[place]);
                if factor != 0.0 {
                    other.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
                }
            }
            rows.push(index);
            places.push(place);
        }
        self.free.retain(|column| !places.contains(column));
        self.reduced = submatrix(batch.view(), &rows, &self.free).mapv_into(|x| modulus.reduce(x));
        (self.rows, self.columns) = (rows, places);
    }
}
