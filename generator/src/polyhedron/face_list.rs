//! A fingerprint of the faces, which no choice of pairs or of order changes.

use sha2::{Digest, Sha256};

use super::placed::Hemisphere;
use crate::arithmetic::Mirror;
use crate::certificate::Certificate;

impl Certificate {
    /// The SHA-256, in hexadecimal, of a line `m a b` for each face of this certificate's group
    /// modulo translation, in increasing order. The face's hemisphere has radius 1/√m and centre
    /// (a + bω)/m, with 0 ≤ a, b < m. `None` without a floor.
    pub fn faces_sha256(&self) -> Option<String> {
        let (ring, floor) = (self.ring(), self.floor().ok()?);
        // One curvature is unfolded at a time, as the whole polyhedron may not fit in memory.
        let mut cells: Vec<(u64, usize)> =
            floor.faces().map(|face| face.curvature_squared).zip(0..).collect();
        cells.sort_unstable();
        let (mut hash, mut faces, mut digits) = (Sha256::new(), Vec::new(), itoa::Buffer::new());
        for alike in cells.chunk_by(|one, other| one.0 == other.0) {
            for listed in alike.iter().filter_map(|&(_, position)| floor.face(position)) {
                let hemisphere = Hemisphere::listed(ring, &listed);
                faces.extend(
                    Mirror::ALL.map(|mirror| hemisphere.mirrored(ring, mirror).reduced().0),
                );
            }
            faces.sort_unstable();
            faces.dedup();
            for Hemisphere { m, a, b } in faces.drain(..) {
                for (number, after) in [(m, " "), (a, " "), (b, "\n")] {
                    hash.update(digits.format(number));
                    hash.update(after);
                }
            }
        }
        Some(format!("{:x}", hash.finalize()))
    }
}
