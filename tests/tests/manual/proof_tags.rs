//! Each name in a tag such as "(Coq: `legendre`)" is that of a theorem in the proofs.

use std::collections::BTreeSet;
use std::fs::read_to_string;

use swancert_tests::root;

/// The names in the tags of a page. A tag that holds anything else is an error.
fn tagged_names(page: &str) -> Result<Vec<&str>, String> {
    let mut names = Vec::new();
    for rest in page.split("(Coq:").skip(1) {
        let (tag, _) = rest.split_once(')').ok_or("a tag is not closed")?;
        for quoted in tag.split(',') {
            let name = quoted.trim().strip_prefix('`').and_then(|name| name.strip_suffix('`'));
            names.push(name.ok_or(format!("the tag (Coq:{tag}) is not a list of quoted names"))?);
        }
    }
    Ok(names)
}

/// The names of the theorems that a Coq file states outside its comments.
fn theorem_names(source: &str) -> Vec<&str> {
    let (mut names, mut open_comments) = (Vec::new(), 0);
    for line in source.lines() {
        if open_comments == 0
            && let Some(("Theorem" | "Lemma" | "Corollary" | "Example", rest)) =
                line.split_once(' ')
        {
            names.extend(rest.split([' ', ':']).next());
        }
        open_comments += line.matches("(*").count();
        open_comments -= line.matches("*)").count().min(open_comments);
    }
    names
}

/// Only the files that `_CoqProject` lists are compiled, so only they count.
fn proved_names() -> BTreeSet<String> {
    let proofs = root().join("verifier/proof");
    let project = read_to_string(proofs.join("_CoqProject")).unwrap();
    let mut names = BTreeSet::new();
    for file in project.lines().filter(|line| line.ends_with(".v")) {
        let source = read_to_string(proofs.join(file)).unwrap();
        names.extend(theorem_names(&source).into_iter().map(String::from));
    }
    names
}

#[test]
fn every_tagged_name_is_proved() {
    let (proved, mut tagged) = (proved_names(), 0);
    let mut pending = vec![root().join("README.md"), root().join("docs")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            let (page, place) = (read_to_string(&path).unwrap(), path.display());
            for name in tagged_names(&page).unwrap_or_else(|fault| panic!("{place}: {fault}")) {
                assert!(proved.contains(name), "{place} cites {name}, which no proof states");
                tagged += 1;
            }
        }
    }
    assert!(tagged > 0, "no page has a tag");
}

#[test]
fn tags_and_theorems_are_read_strictly() {
    assert_eq!(tagged_names("(Coq: `a`,\n`b`) and `c` (Coq: `d`)"), Ok(vec!["a", "b", "d"]));
    for page in ["(Coq: a)", "(Coq: `a`", "(Coq:)"] {
        assert!(tagged_names(page).is_err(), "{page}");
    }
    let source = "Lemma a x : P.\n(* (* *)\nLemma b : P.\n*)\nDefinition c := 0.\nTheorem d: P.";
    assert_eq!(theorem_names(source), ["a", "d"]);
}
