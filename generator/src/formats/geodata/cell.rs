//! The records `T`, `U`, `Q` and `H`: ideal polygons whose first two vertices are an alpha and ∞.

use std::fmt;

use super::Numbering;
use crate::arithmetic::{Int, Number, Quotient};

/// A record of a cell. Each holds indices of alphas or sigmas, and then translations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cell {
    /// A triangle of principal cusps.
    T([usize; 3], [Number; 1]),
    /// A triangle whose third vertex is singular. Its second and third indices are of sigmas.
    U([usize; 3], [Number; 1]),
    Q([usize; 4], [Number; 3]),
    H([usize; 6], [Number; 5]),
}

/// Why a record describes no polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// It names an alpha or a sigma that the file does not have.
    Index,
    /// The polygon does not close.
    Condition,
}

impl Cell {
    /// Makes a cell from its letter and the integers after it. A negative index counts as out of
    /// range.
    pub fn new(letter: &str, integers: &[i128]) -> Result<Cell, String> {
        fn split<const I: usize, const S: usize>(
            letter: &str,
            all: &[i128],
        ) -> Result<([usize; I], [Number; S]), String> {
            if all.len() != I + 2 * S {
                return Err(format!(
                    "a {letter} line has {} integers after the letter, not {}",
                    I + 2 * S,
                    all.len()
                ));
            }
            let index = |at: usize| usize::try_from(all[at]).unwrap_or(usize::MAX);
            Ok((
                std::array::from_fn(index),
                std::array::from_fn(|at| Number(all[I + 2 * at], all[I + 2 * at + 1])),
            ))
        }
        match letter {
            "T" => split(letter, integers).map(|(indices, shifts)| Cell::T(indices, shifts)),
            "U" => split(letter, integers).map(|(indices, shifts)| Cell::U(indices, shifts)),
            "Q" => split(letter, integers).map(|(indices, shifts)| Cell::Q(indices, shifts)),
            "H" => split(letter, integers).map(|(indices, shifts)| Cell::H(indices, shifts)),
            _ => Err(format!("{letter} is not the letter of a cell")),
        }
    }

    fn parts(&self) -> (char, &[usize], &[Number]) {
        match self {
            Cell::T(indices, shifts) => ('T', indices, shifts),
            Cell::U(indices, shifts) => ('U', indices, shifts),
            Cell::Q(indices, shifts) => ('Q', indices, shifts),
            Cell::H(indices, shifts) => ('H', indices, shifts),
        }
    }
}

/// Writes the record without the field's d, with which its line begins.
impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letter, indices, shifts) = self.parts();
        write!(out, "{letter}")?;
        indices.iter().try_for_each(|index| write!(out, " {index}"))?;
        shifts.iter().try_for_each(|Number(a, b)| write!(out, " {a} {b}"))
    }
}

impl Numbering {
    /// Lists the polygon's vertices in order, if it meets the condition of its letter. Use `BigInt`
    /// for `T` when the integers come from somebody else's file.
    pub fn vertices<T: Int>(&self, cell: &Cell) -> Result<Vec<Quotient<T>>, Fault> {
        let (ring, (letter, indices, _)) = (self.ring, cell.parts());
        let (alphas, sigmas) = indices.split_at(if letter == 'U' { 1 } else { indices.len() });
        if alphas.iter().any(|&index| index >= self.alphas().len())
            || sigmas.iter().any(|index| !(1..=self.sigmas().len()).contains(index))
        {
            return Err(Fault::Index);
        }
        let alpha = |index, by| self.shifted(&self.alpha::<T>(index), by);
        let back = |index, point: &Quotient<T>, by| {
            self.shifted(&self.apply(self.partner(index), point), by)
        };
        let are_equal = |a: &Quotient<T>, b: &Quotient<T>| ring.determinant(a, b).is_zero();
        let are_translates = |a: &Quotient<T>, b: &Quotient<T>| {
            let difference =
                Quotient { lambda: ring.determinant(a, b), mu: ring.product(&a.mu, &b.mu) };
            let (Number(x, y), norm): (Number<T>, T) =
                (ring.scaled(&difference), ring.norm(&difference.mu));
            !norm.is_zero() && x.is_multiple_of(&norm) && y.is_multiple_of(&norm)
        };
        let (holds, rest) = match *cell {
            Cell::T([i, j, k], [u]) => {
                let third = alpha(j, u);
                (are_translates(&self.apply(i, &third), &self.alpha(k)), vec![third])
            }
            Cell::U([i, j, k], [u]) => {
                let third = self.shifted(&self.sigma(j), u);
                (are_translates(&self.apply(i, &third), &self.sigma(k)), vec![third])
            }
            Cell::Q([i, j, k, l], [x, y, z]) => {
                let beta = back(self.partner(j), &alpha(self.partner(k), x), z);
                (
                    are_equal(&self.apply(i, &beta), &alpha(l, y)),
                    vec![alpha(self.partner(j), z), beta],
                )
            }
            Cell::H([i, j, k, l, m, n], [u, x1, y1, x2, y2]) => {
                let gamma = back(i, &back(k, &alpha(m, y1), x1), Number::ZERO);
                let holds = are_equal(&gamma, &back(j, &back(l, &alpha(n, y2), x2), u));
                (
                    holds,
                    vec![
                        alpha(j, u),
                        back(j, &alpha(l, x2), u),
                        gamma,
                        back(i, &alpha(k, x1), Number::ZERO),
                    ],
                )
            }
        };
        let first = [self.alpha(indices[0]), Quotient::infinity()];
        if holds { Ok(first.into_iter().chain(rest).collect()) } else { Err(Fault::Condition) }
    }
}
