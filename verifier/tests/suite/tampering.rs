//! Alters the text of real certificates in every small way. Whatever is still accepted
//! must prove what the original proves.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use swancert_verify::Error;
use swancert_verify::format::{AnyCertificate, Certificate};

use crate::brute_force::{extended_hemisphere, hemisphere};
use crate::quotients::Oracle;
use crate::support::*;

const LABELS: [&str; 11] = [
    "FirstStep",
    "Case1",
    "Case2",
    "Dirichlet",
    "Case3",
    "Case4",
    "Case5",
    "Case3Ramified",
    "Case3Reduced",
    "LastCase",
    "Other",
];

type Edit = (Range<usize>, String);

/// Lists the edits that change one number or one label.
fn word_edits(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut start = 0;
    for word in text.split(|character: char| "()[],:".contains(character)) {
        let mut others: Vec<String> = match word.parse::<i128>() {
            Ok(n) => {
                BTreeSet::from([n - 1, n + 1, -n, 2 * n, 0]).iter().map(i128::to_string).collect()
            }
            Err(_) if LABELS.contains(&word) => LABELS.map(String::from).to_vec(),
            Err(_) if word == "true" || word == "false" => vec!["true".into(), "false".into()],
            Err(_) => Vec::new(),
        };
        others.retain(|other| other != word);
        edits.extend(others.into_iter().map(|other| (start..start + word.len(), other)));
        start += word.len() + 1;
    }
    edits
}

/// Each list or tuple emptied, and each of its entries dropped, doubled or swapped with the next.
fn list_edits(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut open: Vec<Vec<usize>> = Vec::new();
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' => open.push(vec![at]),
            ',' => open.last_mut().unwrap().push(at),
            ')' | ']' => {
                let mut marks = open.pop().unwrap();
                marks.push(at);
                let inside = marks[0] + 1..at;
                let entries: Vec<&str> =
                    marks.windows(2).map(|ends| &text[ends[0] + 1..ends[1]]).collect();
                for index in (0..entries.len()).filter(|_| !inside.is_empty()) {
                    let [mut dropped, mut doubled, mut swapped] = [(); 3].map(|()| entries.clone());
                    dropped.remove(index);
                    doubled.insert(index, entries[index]);
                    swapped.swap(index, (index + 1) % entries.len());
                    // Only lists, not tuples, still parse with another length.
                    let versions = if character == ']' {
                        vec![dropped, doubled, swapped]
                    } else {
                        vec![swapped]
                    };
                    edits.extend(versions.iter().map(|items| (inside.clone(), items.join(","))));
                }
                edits.push((inside, String::new()));
            }
            _ => {}
        }
    }
    edits.retain(|(range, new)| text[range.clone()] != *new);
    edits.sort_by_key(|(range, new)| (range.start, range.end, new.clone()));
    edits.dedup();
    edits
}

/// Everything that acceptance asserts, apart from the coverings.
fn proved(certificate: &Certificate) -> impl PartialEq + std::fmt::Debug + use<> {
    let n = -certificate.claims.discriminant;
    let faces = certificate
        .floor
        .iter()
        .flatten()
        .map(|pair| (hemisphere(n, pair.lambda, pair.mu), pair.label));
    let mut faces: Vec<_> = faces.collect();
    faces.sort();
    let copy = certificate.clone();
    (copy.claims, copy.bounds, copy.field, copy.sieve.primes, faces)
}

#[derive(Debug, Default)]
struct Tally {
    /// For each rule, the number of rejections and a digest of their reasons.
    rejected: BTreeMap<&'static str, (usize, u64)>,
    unreadable: usize,
    harmless: usize,
}

impl Tally {
    /// Applies one edit in every `stride`, from `first`, among those inside `part` of the text.
    fn tamper(&mut self, honest: &Certificate, part: &str, first: usize, stride: usize) {
        self.tamper_text(&text(honest), part, first, stride, |accepted| {
            let AnyCertificate::Psl2(accepted) = accepted else { return false };
            proved(accepted) == proved(honest)
                && accepted
                    .coverings
                    .iter()
                    .all(|covering| covering.case == honest.coverings[0].case)
        });
    }

    fn tamper_text(
        &mut self,
        text: &str,
        part: &str,
        first: usize,
        stride: usize,
        is_harmless: impl Fn(&AnyCertificate) -> bool,
    ) {
        let from = text.find(part).unwrap();
        let edits = word_edits(text).into_iter().chain(list_edits(text));
        for (range, new) in edits.filter(|edit| edit.0.start >= from).skip(first).step_by(stride) {
            let mut forged = text.to_string();
            forged.replace_range(range, &new);
            match verifier()
                .read(forged.as_bytes())
                .and_then(|parsed| verify_any(parsed.clone()).map(|_| parsed))
            {
                Err(Error::Rejected(rejection)) => {
                    record(self.rejected.entry(rejection.rule).or_default(), &rejection.reason)
                }
                Err(_) => self.unreadable += 1,
                Ok(accepted) => {
                    assert!(is_harmless(&accepted), "{forged}");
                    self.harmless += 1;
                }
            }
        }
    }

    /// The coverings go one at a time, since none depends on another or on the floor.
    fn tamper_field(&mut self, discriminant: i64, first: usize, stride: usize) {
        self.tamper(&stored(discriminant), "", first, stride);
        let mut single = bounds_only(discriminant);
        for covering in whole(discriminant).coverings {
            single.coverings = vec![covering];
            self.tamper(&single, "coverings", first, stride);
        }
    }

    /// Pinning this shows if a rule weakens and leaves its work to a later one.
    fn report(&self) -> String {
        let Tally { unreadable, harmless, .. } = self;
        let rejected: usize = self.rejected.values().map(|tally| tally.0).sum();
        let total = rejected + unreadable + harmless;
        format!(
            "{total} alterations: {rejected} rejected, {unreadable} not judged, {harmless} harmless\n{}",
            listed(&self.rejected)
        )
    }
}

#[test]
fn exhaustive_on_several_fields() {
    let mut tally = Tally::default();
    for discriminant in [-3, -4, -15, -20, -23, -39, -84, -163] {
        tally.tamper_field(discriminant, 0, 1);
    }
    insta::assert_snapshot!(tally.report());
}

#[test]
fn exhaustive_on_the_extended_group() {
    let proved = |certificate: &AnyCertificate| {
        let AnyCertificate::Extended(copy) = certificate.clone() else { return None };
        let n = -copy.claims.discriminant;
        let mut faces = Vec::from_iter(
            copy.floor.iter().map(|pair| extended_hemisphere(n, pair.lambda, pair.mu)),
        );
        faces.sort();
        Some((copy.claims, copy.field, copy.sieve.primes, faces))
    };
    let mut tally = Tally::default();
    for honest in EXTENDED.map(extended) {
        let expected = proved(&honest.clone().into());
        tally.tamper_text(&text(&honest), "", 0, 1, |accepted| proved(accepted) == expected);
    }
    insta::assert_snapshot!(tally.report());
}

#[test]
fn exhaustive_on_presentations() {
    let mut tally = Tally::default();
    let raw = ["3-psl2", "3-extended", "4-gl2", "20-pgl2", "23-sl2"];
    for name in raw.into_iter().chain(["3-gl2-simplified", "23-psl2-simplified"]) {
        let honest = presented(name);
        let oracle = Oracle::new(&honest);
        tally.tamper_text(&text(&honest), "presentation:", 0, 1, |accepted| {
            matches!(accepted, AnyCertificate::Presentation(accepted) if oracle.agrees(accepted))
        });
    }
    insta::assert_snapshot!(tally.report());
}

#[test]
fn seeded_on_larger_fields() {
    const SEED: usize = 20_211_013;
    let mut tally = Tally::default();
    for (discriminant, stride) in [(-143, 23), (-228, 29), (-388, 47)] {
        tally.tamper_field(discriminant, SEED % stride, stride);
    }
    insta::assert_snapshot!(tally.report());
}

#[test]
fn a_part_from_another_field_proves_nothing_new() {
    let splices: [fn(&mut Certificate, Certificate); 7] = [
        |forged, donor| forged.claims = donor.claims,
        |forged, donor| forged.bounds = donor.bounds,
        |forged, donor| forged.field = donor.field,
        |forged, donor| forged.sieve.primes = donor.sieve.primes,
        |forged, donor| forged.sieve.witnesses = donor.sieve.witnesses,
        |forged, donor| forged.floor = donor.floor,
        |forged, donor| {
            (forged.claims, forged.bounds, forged.field) = (donor.claims, donor.bounds, donor.field)
        },
    ];
    let fields = [-3, -4, -7, -8, -15, -20, -23, -31, -39, -84].map(stored);
    let mut rejected = 0;
    for (host, donor) in
        fields.iter().flat_map(|host| fields.iter().map(move |donor| (host, donor)))
    {
        for splice in splices {
            let mut forged = host.clone();
            splice(&mut forged, donor.clone());
            match verify(forged.clone()) {
                Ok(_) => assert_eq!(proved(&forged), proved(&stored(forged.claims.discriminant))),
                Err(_) => rejected += 1,
            }
        }
    }
    assert!(rejected > 550, "{rejected}");
    let mut forged = stored(-39);
    forged.coverings = whole(-55).coverings;
    assert!(rejection(forged).rule.starts_with("coverings."));
}
