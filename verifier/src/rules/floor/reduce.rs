//! Chooses a short basis. No verdict rests on this: a poor basis can only cost time.

use super::lattice::Lattice;
use crate::int::{Overflow, int};

/// More rounds than this are not worth their time.
const ROUNDS: usize = 10_000;

/// Steps by one vector nearly always finish within this many rounds. Later they only creep.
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
        // The third vector goes first: while the first three hide a much shorter sum, the fourth
        // can only creep along it.
        if !by_several(lattice, 2)? && !by_several(lattice, 3)? && !changed {
            break;
        }
    }
    Ok(())
}

/// A step of Gauss's reduction on each two vectors. Says whether anything changed.
fn by_one(lattice: &mut Lattice) -> Result<bool, Overflow> {
    let mut changed = false;
    for (short, long) in TWO_OF_FOUR {
        if entry(lattice, long, long) < entry(lattice, short, short) {
            lattice.swap(short, long);
            changed = true;
        }
        let (product, norm) = (entry(lattice, short, long), entry(lattice, short, short));
        if product.unsigned_abs() > norm.unsigned_abs() / 2 {
            lattice.subtract(long, (int(product) + norm / 2).over(norm).to()?, short)?;
            changed = true;
        }
    }
    Ok(changed)
}

/// Shortens vector 2 or 3 by a signed sum of earlier ones, and says whether it could.
fn by_several(lattice: &mut Lattice, long: usize) -> Result<bool, Overflow> {
    let [[a, b, c, d], [_, e, f, g], [_, _, h, i], _] = *lattice.gram();
    for (x, y) in [(1, 1), (1, -1), (1, 0), (0, 1)] {
        // For s = x·b₀ + y·b₁: its length, and twice its products with b₂ and b₃.
        let length = int(a) * x * x + int(b) * x * y * 2 + int(e) * y * y;
        let (third, fourth) = ((int(c) * x + int(f) * y) * 2, (int(d) * x + int(g) * y) * 2);
        for (target, z, length, product) in [
            (2, 0, length, third),
            (3, 0, length, fourth),
            (3, 1, length + third + h, fourth + i + i),
            (3, -1, length - third + h, fourth - i - i),
        ] {
            if target == long && product.get()?.unsigned_abs() > length.get()?.unsigned_abs() {
                let sign = product.get()?.signum();
                for (short, times) in [x, y, z].into_iter().enumerate().take(long) {
                    lattice.subtract(long, (int(times) * sign).to()?, short)?;
                }
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn entry(lattice: &Lattice, i: usize, j: usize) -> i128 {
    lattice.gram().get(i).and_then(|row| row.get(j)).copied().unwrap_or_default()
}
