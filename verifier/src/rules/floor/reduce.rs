//! Chooses a short basis. No verdict rests on this, since a poor basis can only cost time.

use super::lattice::Lattice;
use crate::int::{Int, Overflow, int};

/// The reduction stops after this many rounds, as more are not worth their time.
const ROUNDS: usize = 10_000;

/// Steps that use a single vector nearly always finish within this many rounds. After that they
/// gain little, so we try sums of vectors too.
const QUICK_ROUNDS: usize = 10;

const TWO_OF_FOUR: [(usize, usize); 6] = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)];

/// Minkowski's reduction: in rank 4 it is enough that the vectors are sorted, and that none gets
/// shorter by adding or subtracting earlier ones.
pub(super) fn reduce(lattice: &mut Lattice) -> Result<(), Overflow> {
    for round in 0..ROUNDS {
        let changed = by_one(lattice)?;
        if changed && round < QUICK_ROUNDS {
            continue;
        }
        if !by_several(lattice)? && !changed {
            break;
        }
    }
    Ok(())
}

/// Makes a step of Gauss's reduction on each two vectors, and says whether anything changed.
fn by_one(lattice: &mut Lattice) -> Result<bool, Overflow> {
    let mut changed = false;
    for (short, long) in TWO_OF_FOUR {
        if entry(lattice, long, long) < entry(lattice, short, short) {
            lattice.swap(short, long);
            changed = true;
        }
        let (product, norm) = (entry(lattice, short, long), entry(lattice, short, short));
        if is_worth(int(norm), int(product))? {
            lattice.subtract(long, (int(product) + norm / 2).over(norm).to()?, short)?;
            changed = true;
        }
    }
    Ok(changed)
}

/// Shortens vector 2 or 3 by a signed sum of earlier ones, and says whether it could. Vector 2 goes
/// first: while the first three have a much shorter sum, the fourth can only shrink by tiny steps.
fn by_several(lattice: &mut Lattice) -> Result<bool, Overflow> {
    let [[a, b, c, d], [_, e, f, g], [_, _, h, i], _] = *lattice.gram();
    // For each s = x·b₀ + y·b₁ we list x, y, the length of s, and its products with b₂ and b₃.
    let sums = [
        (1, 1, int(a) + e + b + b, int(c) + f, int(d) + g),
        (1, -1, int(a) + e - b - b, int(c) - f, int(d) - g),
        (1, 0, int(a), int(c), int(d)),
        (0, 1, int(e), int(f), int(g)),
    ];
    for &(x, y, length, third, _) in &sums {
        if is_worth(length, third)? {
            return take_away(lattice, &[x, y], third);
        }
    }
    for &(x, y, length, third, fourth) in &sums {
        for &(z, length, product) in &[
            (0, length, fourth),
            (1, length + h + third + third, fourth + i),
            (-1, length + h - third - third, fourth - i),
        ] {
            if is_worth(length, product)? {
                return take_away(lattice, &[x, y, z], product);
            }
        }
    }
    Ok(false)
}

/// Whether adding or subtracting a vector of this length shortens a vector with which it has this
/// product.
#[inline(always)]
fn is_worth(length: Int, product: Int) -> Result<bool, Overflow> {
    Ok(product.get()?.unsigned_abs() > length.get()?.unsigned_abs() / 2)
}

/// Subtracts a sum of the first vectors from the next one, or adds it if their product is negative.
fn take_away(lattice: &mut Lattice, sum: &[i64], product: Int) -> Result<bool, Overflow> {
    for (short, &times) in sum.iter().enumerate().filter(|term| *term.1 != 0) {
        lattice.subtract(sum.len(), (int(times) * product.get()?.signum()).to()?, short)?;
    }
    Ok(true)
}

fn entry(lattice: &Lattice, i: usize, j: usize) -> i128 {
    lattice.gram().get(i).and_then(|row| row.get(j)).copied().unwrap_or_default()
}
