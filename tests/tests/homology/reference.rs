//! Values that others have computed.

use std::ops::ControlFlow;

use swancert::{Error, Group, Progress, Stage};
use swancert_tests::reference;

use crate::{abelian, certified, homology, rows};

#[test]
fn abelianisations_equal_the_reference() {
    let tables = reference::ABELIANISATIONS.tables();
    let rows: Vec<_> = tables.iter().flat_map(|table| rows(table, '\t')).collect();
    for field in rows.chunk_by(|one, other| one[0] == other[0]) {
        let certificate = certified(field[0][0].parse().unwrap(), Group::Psl2);
        for row in field {
            let found = certificate.homology(row[1].parse().unwrap(), Progress::default());
            assert_eq!(*found.unwrap().abelianisation(), abelian(row[2], row[3]), "{row:?}");
        }
    }
}

#[test]
fn cuspidal_homology_equals_cremonas() {
    for row in reference::CUSPIDAL_HOMOLOGY.tables().iter().flat_map(|table| rows(table, '\t')) {
        let certificate = certified(row[0].parse().unwrap(), Group::Psl2);
        let special = certificate.homology(Group::Sl2, Progress::default()).unwrap();
        assert_eq!(*special.cuspidal(), abelian(row[1], row[2]), "{row:?}");
        let general = certificate.homology_ranks(Group::Gl2, Progress::default()).unwrap();
        assert_eq!(general.cuspidal().rank().to_string(), row[3], "{row:?}");
    }
}

/// From `homology/SL2.2400-2500.txt` and `GL2.2400-2500.txt` in John Cremona's bianchi-data.
#[test]
fn large_torsion_equals_cremonas() {
    let twos = |count| "2 ".repeat(count);
    for (field, group, rank, orders) in [
        (-2471, Group::Sl2, "87", "6934432614199938929531661493 ".repeat(2)),
        (-2471, Group::Gl2, "14", twos(56) + &"244047979507159027778 ".repeat(2)),
        (-2488, Group::Sl2, "113", twos(22) + "589852726 1769558178"),
        (-2491, Group::Gl2, "2", twos(88) + "14 42 12828900 12828900"),
    ] {
        assert_eq!(*homology(field, group).cuspidal(), abelian(rank, &orders), "{field} {group}");
    }
}

#[test]
fn with_one_ramified_prime_the_extended_group_is_pgl2() {
    for field in [-4, -7, -8, -23, -163, -643] {
        let [extended, general] =
            [Group::Extended, Group::Pgl2].map(|group| homology(field, group));
        assert_eq!(extended.abelianisation(), general.abelianisation(), "{field}");
        assert_eq!(extended.cuspidal(), general.cuspidal(), "{field}");
    }
}

#[test]
fn a_floor_serves_only_its_own_groups() {
    for (floor, group) in [(Group::Psl2, Group::Extended), (Group::Extended, Group::Gl2)] {
        let outcome = certified(-20, floor).homology(group, Progress::default());
        assert!(matches!(outcome, Err(Error::NotApplicable(_))), "{outcome:?}");
    }
}

#[test]
fn the_linear_algebra_can_be_stopped() {
    let stop = |stage, fraction| match stage == Stage::Homology && fraction > 0.5 {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let outcome = certified(-388, Group::Psl2).homology(Group::Sl2, Progress::new(&stop));
    assert_eq!(outcome, Err(Error::Cancelled));
}
