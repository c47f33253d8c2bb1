//! The faces and singular points, as lists that `swancert audit` reads back.

use rustc_hash::FxHashSet;

use crate::arithmetic::{Mirror, Number, Quotient};
use crate::polyhedron::Polyhedron;

/// The `A` and `S` lines of John Cremona's format.
pub(super) fn geodata(plane: &Polyhedron) -> String {
    let (ring, d) = (plane.ring, plane.ring.squarefree());
    let words = |Number(a, b)| format!("{a} {b}");
    // This comment names the field even when no line follows.
    let mut text = format!("0 d={d}\n");

    let mut written = FxHashSet::default();
    for face in plane.faces().iter().filter(|face| !ring.class(face.pair).is_implied()) {
        if written.contains(&ring.class(face.pair)) {
            continue;
        }
        let mu = face.pair.mu;
        let class = |lambda| ring.class(Quotient { lambda, mu });
        let first = ring.least_residue(face.pair.lambda, mu);
        let partner = -ring.inverse(face.pair);
        // The format's readers recognise a face matched with itself or its negative by r2 = ±r1.
        let second =
            [first, -first].into_iter().find(|&it| class(it) == class(partner)).unwrap_or(partner);
        written.extend([first, -first, second, -second].map(class));
        text += &format!("{d} A {} {} {}\n", words(mu), words(first), words(second));
    }
    for &point in plane.singular_classes().iter().filter(|point| !point.is_implied()) {
        if point <= ring.reflect_class(Mirror::Negation, point) {
            let Quotient { lambda, mu } = point.quotient();
            text += &format!("{d} S {} {}\n", words(ring.least_residue(lambda, mu)), words(mu));
        }
    }
    text
}

/// Everything modulo translation, with nothing implied.
pub(super) fn csv(plane: &Polyhedron) -> String {
    let faces = plane.faces().iter().map(|face| ("face", face.pair));
    let points = plane.singular_classes().iter().map(|point| ("singular", point.quotient()));
    let mut text = String::from("discriminant,kind,lambda_a,lambda_b,mu_a,mu_b\n");
    for (kind, Quotient { lambda, mu }) in faces.chain(points) {
        let Number(a, b) = plane.ring.least_residue(lambda, mu);
        text += &format!("{},{kind},{a},{b},{},{}\n", plane.ring.discriminant, mu.0, mu.1);
    }
    text
}
