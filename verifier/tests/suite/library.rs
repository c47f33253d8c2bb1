//! What a caller sees: the floor, the progress and cancelling.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use swancert_verify::format::Label;
use swancert_verify::{Error, Progress, Stage, Verifier};

use crate::support::*;

#[test]
fn a_floor_shows_its_faces_and_singular_points() {
    let verified = verify(stored(-132)).unwrap();
    let (floor, pairs) =
        (verified.floor().unwrap(), verified.certificate().floor.as_ref().unwrap());
    assert_eq!(
        (floor.discriminant(), floor.swan_squared(), floor.cell_count()),
        (-132, 528, pairs.len())
    );
    assert_eq!(Some(floor.face_count()), verified.certificate().claims.faces);
    assert_eq!(floor.faces().map(|face| face.curvature_squared).max(), Some(528));
    for (face, pair) in floor.faces().zip(pairs) {
        assert_eq!((face.lambda, face.mu, face.ideal_norm), (pair.lambda, pair.mu, 1));
        assert_eq!((face.label, face.neighbours), (Some(pair.label), &*pair.neighbours));
    }
    assert!(floor.face(pairs.len()).is_none() && floor.cell(pairs.len()).is_none());
    let singular = floor
        .singular_corners()
        .iter()
        .map(|corner| (corner.x, corner.y, corner.denominator, corner.is_singular()));
    assert_eq!(Vec::from_iter(singular), [(2, 1, 4, true), (0, 1, 6, true), (6, 1, 12, true)]);
    let conditional = verify(bounds_only(-132)).unwrap();
    assert!(conditional.floor().is_none() && conditional.is_conditional());
    assert!(!verified.is_conditional());
}

#[test]
fn an_extended_floor_divides_by_the_norm_of_the_ideal() {
    let verified = verify_any(extended(-20)).unwrap();
    let floor = verified.floor().unwrap();
    let faces = floor.faces().map(|face| (face.ideal_norm, face.curvature_squared, face.label));
    assert_eq!(Vec::from_iter(faces), [(1, 1, None::<Label>), (2, 2, None)]);
    assert!(floor.singular_corners().is_empty());
    assert!(
        floor
            .cell(1)
            .unwrap()
            .iter()
            .any(|corner| (2 * corner.x, 4 * corner.y) == (corner.denominator, corner.denominator))
    );
}

#[test]
fn an_extended_certificate_is_written_as_it_is_read() {
    assert_eq!(ron::from_str(&text(&extended(-84))), Ok(extended(-84)));
}

#[test]
fn progress_rises_on_the_calling_thread_and_any_report_can_cancel() {
    let text = stored_text(-388);
    for threads in [1, 3] {
        let verifier = Verifier::new(NonZeroUsize::new(threads).unwrap());
        let seen: RefCell<Vec<Progress>> = RefCell::default();
        let record = |progress| {
            seen.borrow_mut().push(progress);
            ControlFlow::Continue(())
        };
        let cells = verifier
            .with_progress(&record)
            .check(text.as_bytes())
            .unwrap()
            .floor()
            .unwrap()
            .cell_count() as u64;
        let (reading, floor): (Vec<_>, Vec<_>) =
            seen.take().into_iter().partition(|progress| progress.stage == Stage::Reading);
        assert!(
            reading.is_sorted_by_key(|progress| progress.done)
                && floor.is_sorted_by_key(|progress| progress.done)
        );
        assert_eq!(
            reading.last().map(|progress| (progress.done, progress.total)),
            Some((text.len() as u64, None))
        );
        assert!(floor.iter().all(|progress| progress.total == Some(cells)));
        if threads == 1 {
            assert!(
                floor.iter().any(|progress| 0 < progress.done && progress.done < cells)
                    && floor.last().unwrap().done == cells
            );
            for last in reading.into_iter().chain(floor) {
                let stop = |progress| {
                    if progress == last {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                assert_eq!(
                    verifier.with_progress(&stop).check(text.as_bytes()).err(),
                    Some(Error::Cancelled)
                );
            }
        }
    }
}
