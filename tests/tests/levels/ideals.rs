//! Reading and naming levels.

use swancert::{Error, Group, Subgroups};

use crate::{field, level, quiet};

#[test]
fn both_names_of_each_level_read_back() {
    for discriminant in [-3, -4, -20, -23, -420] {
        let levels: Vec<_> = field(discriminant).levels_up_to(150).collect();
        assert!(levels.len() > 80 && levels.is_sorted());
        for ideal in levels {
            assert_eq!(level(discriminant, &ideal.label()), ideal);
            assert_eq!(level(discriminant, &ideal.generators_text()), ideal);
        }
    }
}

#[test]
fn generators_may_be_written_in_many_ways() {
    for (discriminant, text, label) in [
        (-3, "8 + w", "73.1"),
        (-3, " 73.1 ", "73.1"),
        (-3, "(73, 8+w)", "73.1"),
        (-3, "73, 8 + w", "73.1"),
        (-3, "-8 - w", "73.1"),
        (-3, "73", "5329.2"),
        (-4, "3 -2*w", "13.1"),
        (-4, "w", "1.1"),
        (-20, "(2, 1 + sqrt(-5))", "2.1"),
        (-20, "(2*10^40, 1 + w)", "2.1"),
        (-23, "(0, 2, w)", "2.1"),
    ] {
        assert_eq!(level(discriminant, text).label(), label, "{text}");
    }
}

#[test]
fn what_names_no_ideal_is_refused_with_its_cause() {
    for (text, cause) in [
        ("0", "zero ideal"),
        ("(0, 0)", "zero ideal"),
        ("3.1", "no ideal has the norm 3"),
        ("0.1", "no ideal has the norm 0"),
        ("5.3", "are 5.1 to 5.2"),
        ("5.0", "are 5.1 to 5.2"),
        ("9.2", "only ideal of norm 9"),
        ("1/2", "neither a label"),
        ("[5, 2, 1]", "round brackets"),
        ("5.1.1", "neither a label"),
        ("", "neither a label"),
        ("10^9", "past the limit"),
        ("99999999999999999999999.1", "past the limit"),
    ] {
        let message = field(-4).level(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_level_serves_only_its_own_field_and_the_four_groups() {
    let subgroups = Subgroups::new(field(-20));
    let (own, foreign) = (level(-20, "2.1"), level(-4, "2.1"));
    assert!(matches!(subgroups.homology(foreign, Group::Sl2, quiet()), Err(Error::Input(_))));
    assert!(matches!(subgroups.hecke(foreign, 5, quiet()), Err(Error::Input(_))));
    assert!(matches!(
        crate::whole(-20, Group::Sl2).subgroup(foreign, quiet()),
        Err(Error::Input(_))
    ));
    let extended = subgroups.homology(own, Group::Extended, quiet());
    assert!(matches!(extended, Err(Error::NotApplicable(_))));
}
