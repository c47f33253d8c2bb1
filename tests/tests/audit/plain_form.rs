//! `audit --claims`, which prints what was read.

use crate::{audit, exported, report};

/// As it was first released. It must stay readable.
const CLAIMS: &str = "\
discriminant,group,level,quantity,relation,value,place,assumed,doubt
-23,psl2,1.1,swan_squared,<=,16,line 3,,
-23,sl2,1.1,cuspidal_rank,=,0,line 3,,
-132,psl2,1.1,swan_squared,<=,527,line 4,,
";

#[test]
fn the_claims_are_printed_without_judging_and_can_be_audited() {
    let table = "The group SL2\nd,S² ≤,cuspidal rank\n23,16,0\n33,527,\n";
    assert_eq!(audit(&["--claims"], table).success(), CLAIMS);
    assert!(audit(&[], CLAIMS).stdout.contains("2 proved, 1 refuted"));
    assert_eq!(report(&[], CLAIMS.replace("527", "528"))["verdict"], "proved");
    // A floor of this field would take many minutes.
    assert!(audit(&["--claims"], "Δ,S\n-999995,1\n").success().contains("-999995,psl2"));
}

#[test]
fn a_doubt_is_printed_with_its_claim_and_survives() {
    for table in ["d,S,Wert\n23,4,7\n", "d,S\n23,four\n", "d,S\n45,4\n23,4", "S is 5\nd,S\n23,4"] {
        let outcome = audit(&["--claims"], table);
        assert!(outcome.code == Some(2) && outcome.stderr.contains("line "), "{outcome:?}");
        assert_eq!(report(&[], outcome.stdout)["verdict"], "unjudged", "{table}");
    }
}

#[test]
fn a_list_has_an_entry_to_a_row() {
    let list = audit(&["--claims"], exported("csv", -23)).success();
    assert_eq!(report(&[], &list)["lists"][0]["singular_points"], 2);
    let two = "d = 19\nA = [0, w/2]\nB = [0, (w - 1)/2]";
    assert_eq!(report(&[], audit(&["--claims"], two).success())["verdict"], "refuted");
}
