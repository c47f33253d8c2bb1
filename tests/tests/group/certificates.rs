//! A presentation as a certificate: written, verified, and read again.

use swancert::{Group, PresentationFormat};
use swancert_tests::{root, run, run_with_input, swancert, swancert_verify, verifier};

use crate::{FOUR_GROUPS, raw_and_simplified};

fn frozen(name: &str) -> String {
    let file = root().join(format!("tests/frozen/v3/presentation-{name}.ron"));
    std::fs::read_to_string(file).unwrap()
}

#[test]
fn each_group_and_field_gets_a_certificate_of_what_is_printed() {
    for discriminant in [-3, -4, -7, -8, -15, -20, -39, -84, -163, -195, -388] {
        for group in FOUR_GROUPS.into_iter().chain([Group::Extended]) {
            for presentation in raw_and_simplified(discriminant, group) {
                let text = presentation.text(PresentationFormat::Certificate);
                let verified = verifier().check(text.as_bytes()).unwrap();
                let proved = verified.presentation().unwrap();
                let json = presentation.text(PresentationFormat::Json);
                let json: serde_json::Value = serde_json::from_str(&json).unwrap();
                let rows = proved.generators.iter().map(|&(a, b, c, d)| [[a, b], [c, d]]);
                assert_eq!(json["generators"], serde_json::json!(rows.collect::<Vec<_>>()));
                assert_eq!(json["relators"], serde_json::json!(proved.relators));
                assert_eq!(json["group"], proved.group.name());
                let last_list = text.rsplit_once(" relators: [\n").unwrap().1;
                let lines = last_list.lines().take_while(|line| line.trim() != "],");
                assert_eq!(lines.count(), proved.relators.len());
            }
        }
    }
}

#[test]
fn the_program_writes_the_frozen_bytes_from_a_field_or_a_file() {
    let folder = tempfile::tempdir().unwrap();
    for source in ["-23".into(), root().join("certs/disc-23.ron")] {
        let mut command = swancert();
        command.current_dir(&folder).arg("presentation").arg(source);
        run(command.args(["--group", "sl2", "--simplify", "--out", "group.ron", "--force"]))
            .success();
        let written = std::fs::read_to_string(folder.path().join("group.ron")).unwrap();
        assert_eq!(written, frozen("23-sl2-simplified"));
    }
    let shown = run(swancert().current_dir(&folder).args(["show", "group.ron"])).success();
    assert!(shown.contains("a presentation of the group sl2, with 5 generators"), "{shown}");
    let mut verify = swancert_verify();
    run(verify.current_dir(&folder).args(["--require-presentation", "group.ron"])).success();
}

#[test]
fn a_certificate_as_input_means_its_own_group_and_generators() {
    let given =
        |text: &str| run_with_input(swancert().args(["presentation", "-"]), text.as_bytes());
    let honest = frozen("23-sl2-simplified");
    let direct = run(swancert().args(["presentation", "-23", "--group", "sl2", "--simplify"]));
    assert_eq!(given(&honest).success(), direct.success());

    let (head, relators) = honest.rsplit_once(" relators: [\n").unwrap();
    let without_first = format!("{head} relators: [\n{}", relators.split_once('\n').unwrap().1);
    let refused = given(&without_first);
    assert!(refused.code == Some(1) && refused.stderr.contains("presentation.result"));

    // This file is true, but a word in our generators could mislead its reader.
    let raw = frozen("23-psl2");
    let (head, relators) = raw.rsplit_once(" relators: [\n").unwrap();
    let refused = given(&format!("{head} relators: [\n[],\n{relators}"));
    assert!(refused.code == Some(2) && refused.stderr.contains("is not the one"), "{refused:?}");
}

#[test]
fn generating_a_floor_does_not_replace_a_presentation() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("disc-23.ron");
    std::fs::write(&file, frozen("23-psl2")).unwrap();
    let refused = run(swancert().current_dir(&folder).args(["generate", "-23"]));
    assert_eq!(refused.code, Some(2), "{refused:?}");
    assert!(refused.transcript().contains("a certificate of a presentation"), "{refused:?}");
    assert_eq!(std::fs::read_to_string(file).unwrap(), frozen("23-psl2"));
}
