//! Dense elimination modulo a prime power below 2²¹.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, Axis};
use num_integer::Integer;

use super::{Dense, PRIME_LIMIT, Pulse};
use crate::outcome::Error;

/// So many rows are eliminated entry by entry. More are split into batches, and those in their
/// turn, so that most of the work is in matrix products.
const FEW_ROWS: usize = 16;

/// The most rows of a batch.
const BATCH: usize = 256;

/// A power of a prime.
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

    /// The primes within the limit, largest first.
    pub fn primes() -> impl Iterator<Item = Modulus> {
        let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        (1 << PRIME_LIMIT.ilog2()..PRIME_LIMIT).rev().filter(is_prime).map(|p| Modulus::new(p, 1))
    }

    /// x over the modulus, to the nearest integer or very nearly.
    #[inline]
    pub fn quotient(self, x: f64) -> f64 {
        // Floats of this size have no fractional bits. Unlike `round`, this vectorises.
        const SHIFT: f64 = (3_u64 << 51) as f64;
        (x * self.reciprocal + SHIFT) - SHIFT
    }

    /// A residue of at most about half the modulus, which is 0 for a multiple of it.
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

/// The given rows and columns, stored by rows.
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

/// A reduced echelon form with as many unit pivots as there can be. Each row in turn takes the
/// first column that it can.
pub(super) struct Echelon {
    modulus: Modulus,
    /// The rows of the pivots, increasing.
    pub rows: Vec<usize>,
    /// The columns of those pivots.
    pub columns: Vec<usize>,
    /// The other columns, increasing.
    pub free: Vec<usize>,
    /// The rows of the form, in the free columns.
    pub reduced: Dense,
    /// The determinant of `rows` and `columns`, in their order.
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
            // Spare rows come in long runs, and leave nothing.
            if remainder.iter().any(|&x| modulus.is_unit(x)) {
                echelon.absorb(Echelon::new(remainder.view(), modulus, pulse)?, start);
            }
        }
        Ok(echelon)
    }

    /// The rows that have no pivot, of a matrix with so many.
    pub fn spare_rows(&self, count: usize) -> Vec<usize> {
        (0..count).filter(|row| self.rows.binary_search(row).is_err()).collect()
    }

    /// The remainder of each row that has no pivot.
    pub fn leftover(&self, matrix: ArrayView2<f64>, pulse: Pulse) -> Result<Dense, Error> {
        let mut leftover = Dense::zeros((0, self.free.len()));
        for rows in self.spare_rows(matrix.nrows()).chunks(BATCH) {
            pulse()?;
            let remainder = self.remainder(matrix, rows);
            leftover.append(Axis(0), remainder.view()).expect("the widths agree");
        }
        Ok(leftover)
    }

    /// What is left of some rows in the free columns, once the others are cleared.
    fn remainder(&self, matrix: ArrayView2<f64>, rows: &[usize]) -> Dense {
        let (mut rest, modulus) = (submatrix(matrix, rows, &self.free), self.modulus);
        add_product(&mut rest, -1.0, submatrix(matrix, rows, &self.columns).view(), &self.reduced);
        rest.mapv_into(|x| modulus.reduce(x))
    }

    /// Takes in the form of the remainder of the rows from `start` on.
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

    /// Gauss-Jordan, for a form that has no pivot yet.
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
