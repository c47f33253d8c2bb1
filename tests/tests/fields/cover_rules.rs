//! Near misses of the rules `coverings.*`, in every branch.

use std::collections::BTreeSet;

use num_integer::Integer;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use swancert_tests::{certificate, generated, run, swancert, verify};
use swancert_verify::Error;
use swancert_verify::format::{Case, Certificate, Covering, WideElement, WidePair};

/// A field's coverings, and its certificate without them or a floor.
struct Field {
    n: i128,
    bare: Certificate,
    entries: Vec<Covering>,
}

impl Field {
    fn new(discriminant: i64) -> Field {
        let bare = swancert_verify::read(generated(discriminant, true).as_bytes()).unwrap();
        Field { n: (-discriminant).into(), bare, entries: certificate(discriminant).coverings }
    }

    /// Returns a field with odd Δ and one with even Δ, each of which reaches all ten branches.
    fn both() -> [Field; 2] {
        let fields = [-39, -56].map(Field::new);
        for field in &fields {
            assert_eq!(
                field.entries.iter().map(|entry| entry.case).collect::<BTreeSet<_>>().len(),
                10
            );
        }
        fields
    }

    /// The field with the one entry that `cover` gives at the point.
    fn at(discriminant: i64, point: &str) -> (Field, Covering) {
        let arguments = ["cover", &discriminant.to_string(), "--point", point, "--json"];
        let mut json: Value =
            serde_json::from_str(&run(swancert().args(arguments)).success()).unwrap();
        for key in [
            "discriminant",
            "j",
            "d_squared",
            "point",
            "moved_from",
            "curvature_squared",
            "inequalities",
        ] {
            json.as_object_mut().unwrap().remove(key);
        }
        (Field::new(discriminant), serde_json::from_value(json).unwrap())
    }

    fn first(&self, case: Case) -> &Covering {
        self.entries.iter().find(|entry| entry.case == case).unwrap()
    }

    fn judge(&self, coverings: Vec<Covering>) -> Result<(), Error> {
        let mut certificate = self.bare.clone();
        certificate.coverings = coverings;
        verify(certificate).map(drop)
    }

    /// `accepted`, or the rule after `coverings.` with its reason.
    fn verdict(&self, entry: &Covering, change: impl FnOnce(&mut Covering)) -> String {
        let mut changed = entry.clone();
        change(&mut changed);
        match self.judge(vec![changed]) {
            Ok(()) => "accepted".into(),
            Err(Error::Rejected(rejection)) => {
                format!(
                    "{}: {}",
                    rejection.rule.strip_prefix("coverings.").unwrap(),
                    rejection.reason
                )
            }
            Err(other) => panic!("not judged: {other}"),
        }
    }

    #[track_caller]
    fn expect(&self, entry: &Covering, start: &str, change: impl FnOnce(&mut Covering)) {
        let verdict = self.verdict(entry, change);
        assert!(verdict.starts_with(start), "{verdict}, not {start}, from {entry:?}");
    }

    fn product(&self, (a, b): WideElement, (c, d): WideElement) -> WideElement {
        (a * c - b * d * ((self.n + 1) / 4), a * d + b * c + b * d * (self.n % 2))
    }

    fn norm(&self, (a, b): WideElement) -> i128 {
        a * a + a * b * (self.n % 2) + b * b * ((self.n + 1) / 4)
    }

    fn is_coprime(&self, (lambda, mu): WidePair) -> bool {
        let sum = (lambda.0 + mu.0, lambda.1 + mu.1);
        self.norm(lambda).gcd(&self.norm(mu)).gcd(&self.norm(sum)) == 1
    }

    /// Whether the rim of S_ζ passes through λ/μ in Case 5, where one pair seldom covers.
    fn is_tangent(&self, entry: &Covering) -> bool {
        let ((x, y, z), Case::Case5) = (entry.zeta, entry.case) else { return false };
        let ((a, b), (mu, _)) = entry.dirichlet.unwrap();
        let error = (mu * (x - y * (self.n % 2)) - a * z, mu * 2 * y - b * z);
        self.norm(error) * self.norm(entry.denominator) == (mu * z).pow(2)
    }

    /// A coprime pair whose disc reaches past that of S_ζ, or falls short of doing so, by less
    /// than a thousandth of its radius.
    fn grazing_pair(&self, entry: &Covering, covers: bool) -> WidePair {
        let (x, y, z) = entry.zeta;
        let top = (x - y * (self.n % 2), 2 * y);
        let length = |element: WideElement| (self.norm(element) as f64).sqrt();
        let nearest = |value: i128| (2 * value + z).div_euclid(2 * z);
        let (reach, mut random) =
            (self.norm(entry.denominator).isqrt(), ChaCha8Rng::seed_from_u64(1));
        let mut draw = |limit: i128| random.random_range(-limit..=limit);
        let mut candidates =
            (0..1_000_000).map(|_| (draw(reach), draw(2 * reach / self.n.isqrt())));
        let grazes = |mu: WideElement| {
            let (a, b) = self.product(mu, top);
            let lambda = (nearest(a), nearest(b));
            let error = length((a - lambda.0 * z, b - lambda.1 * z)) / z as f64;
            let slack = 1.0 - error - length(mu) / length(entry.denominator);
            let is_close = (1e-9..1e-3).contains(&if covers { slack } else { -slack });
            (is_close && self.is_coprime((lambda, mu))).then_some((lambda, mu))
        };
        candidates.find_map(grazes).unwrap()
    }
}

fn plus((lambda, mu): WidePair, times: i128, (l, m): WidePair) -> WidePair {
    let add = |z: WideElement, w: WideElement| (z.0 + times * w.0, z.1 + times * w.1);
    (add(lambda, l), add(mu, m))
}

fn first_pair(entry: &Covering) -> WidePair {
    (entry.pairs[0].lambda, entry.pairs[0].mu)
}

fn set_first_pair(entry: &mut Covering, pair: WidePair) {
    (entry.pairs[0].lambda, entry.pairs[0].mu) = pair;
}

/// The JSON pointers of everything inside the value.
fn places(value: &Value, at: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => {
            items.iter().enumerate().map(|(i, child)| (i.to_string(), child)).collect()
        }
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        _ => Vec::new(),
    };
    let below = children.into_iter().flat_map(|(key, child)| places(child, &format!("{at}/{key}")));
    below.chain([at.to_owned()]).collect()
}

/// The entries of two certificates, and one with a doubled μ'.
fn varied() -> Vec<Field> {
    let (mut doubled, entry) = Field::at(-55, "4583/5835,1/10");
    assert!(entry.doubled.is_some());
    doubled.entries = vec![entry];
    Field::both().into_iter().chain([doubled]).collect()
}

#[test]
fn every_wrong_label_is_rejected() {
    for field in Field::both() {
        for entry in &field.entries {
            for case in field.entries.iter().map(|entry| entry.case).collect::<BTreeSet<_>>() {
                let expected = if case == entry.case { "accepted" } else { "label:" };
                field.expect(entry, expected, |forged| forged.case = case);
            }
        }
    }
}

#[test]
fn every_number_moved_by_one_is_rejected() {
    let mut rules = BTreeSet::new();
    for field in varied() {
        for entry in &field.entries {
            let json = serde_json::to_value(entry).unwrap();
            for (place, step) in
                places(&json, "").iter().flat_map(|place| [(place, -1), (place, 1)])
            {
                let Some(number) = json.pointer(place).unwrap().as_i64() else { continue };
                // With a rational μ₀ the next point along can be as true a claim as this one.
                if place.starts_with("/zeta") && entry.denominator.1 == 0 {
                    continue;
                }
                let mut moved = json.clone();
                *moved.pointer_mut(place).unwrap() = (number + step).into();
                let verdict =
                    field.verdict(entry, |forged| *forged = serde_json::from_value(moved).unwrap());
                assert_ne!(verdict, "accepted", "{place} moved by {step} in {entry:?}");
                rules.insert(verdict.split(':').next().unwrap().to_owned());
            }
        }
    }
    let expected = "built case1 case2 case4 case5 convergent coprime cover dirichlet kappa \
                    nearest point reduced second thue";
    for rule in expected.split(' ') {
        assert!(rules.contains(rule), "{rule} is not among {rules:?}");
    }
}

#[test]
fn a_witness_may_be_neither_missing_nor_spare() {
    let pair = serde_json::json!([[1, 0], [1, 0]]);
    for field in varied() {
        for entry in &field.entries {
            for (parent, key, spare) in [
                ("", "convergent", &pair[0]),
                ("", "other_convergent", &pair[0]),
                ("", "dirichlet", &pair),
                ("", "second", &pair),
                ("", "doubled", &pair),
                ("", "shifted", &pair),
                ("", "kappa", &pair[0]),
                ("", "alpha_beta", &pair),
                ("/pairs/0", "j", &pair[0][1]),
                ("/pairs/0", "j_prime", &pair[0][1]),
            ] {
                let mut json = serde_json::to_value(entry).unwrap();
                let fields = json.pointer_mut(parent).unwrap().as_object_mut().unwrap();
                if fields.remove(key).is_none() {
                    fields.insert(key.into(), spare.clone());
                }
                field.expect(entry, "witnesses:", |forged| {
                    *forged = serde_json::from_value(json).unwrap()
                });
            }
        }
    }
}

#[test]
fn a_pair_that_just_fails_to_cover_is_rejected() {
    for field in Field::both() {
        for entry in &field.entries {
            let replace = |covers| {
                let pair = field.grazing_pair(entry, covers);
                field.verdict(entry, |forged| {
                    forged.pairs.truncate(1);
                    set_first_pair(forged, pair);
                })
            };
            assert!(replace(false).starts_with("cover: no pair is higher"), "{entry:?}");
            // One that just covers passes that rule, but it is not the pair of the Case.
            if !field.is_tangent(entry) {
                assert!(replace(true).starts_with("built: the witnesses do not"), "{entry:?}");
            }
        }
    }
}

#[test]
fn no_pair_may_be_missing_or_spare() {
    for field in Field::both() {
        assert!(field.entries.iter().any(|entry| entry.pairs.len() == 2));
        for entry in &field.entries {
            for position in 0..entry.pairs.len() {
                field.expect(entry, "cover: no pair", |forged| _ = forged.pairs.remove(position));
            }
            field.expect(entry, "cover: the pairs before", |forged| {
                forged.pairs.push(forged.pairs[0].clone())
            });
        }
    }
}

/// Any good j of the window is the proof's. The first coprime pair past it is not.
#[test]
fn j_is_free_exactly_within_its_window() {
    let mut seen = BTreeSet::new();
    for field in Field::both() {
        for entry in field.entries.iter().filter(|entry| !field.is_tangent(entry)) {
            let Some(j) = entry.pairs[0].j else { continue };
            let pair = first_pair(entry);
            let (window, step) = match entry.case {
                Case::Case1 => ("case1: |j| ≤ J/2", entry.thue),
                Case::Case2 => ("case2: |j| ≤ J/2", entry.thue),
                Case::Case4 => ("case4: |j + Re κ/k| ≤ J/2", entry.dirichlet.unwrap()),
                Case::Case5 => ("case5: |Re(μ* - c)|", entry.dirichlet.unwrap()),
                Case::LastCase => ("last: |Re(μ* - c)|", entry.dirichlet.unwrap()),
                _ => {
                    let ((a, b), (c, d)) = pair;
                    ("case3: |j·Re ε", (((a - 1) / j, b / j), (c / j, d / j)))
                }
            };
            for direction in [-1, 1] {
                let steps = (1..100_000).map(|count| count * direction);
                let mut verdicts =
                    steps.filter(|&by| field.is_coprime(plus(pair, by, step))).map(|by| {
                        field.verdict(entry, |forged| {
                            forged.pairs[0].j = Some(j + by);
                            set_first_pair(forged, plus(pair, by, step));
                        })
                    });
                let verdict = verdicts.find(|verdict| verdict != "accepted").unwrap();
                assert!(verdict.starts_with(window), "{verdict} from {entry:?}");
                seen.insert(entry.case);
            }
        }
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn j_prime_is_held_to_its_window() {
    let field = Field::new(-39);
    for (case, window) in
        [(Case::Case5, "case5: |Im(μ* - c)|"), (Case::LastCase, "last: |Im(μ* - c)|")]
    {
        let entry = field.first(case);
        let least = if case == Case::Case5 { 21 } else { 1 };
        let moved = |by| plus(first_pair(entry), by, entry.second.unwrap());
        let by = (least..).find(|&by| field.is_coprime(moved(by))).unwrap();
        field.expect(entry, window, |forged| {
            forged.pairs[0].j_prime = forged.pairs[0].j_prime.map(|j| j + by);
            set_first_pair(forged, moved(by));
        });
    }
    for (field, point, window) in
        [(-55, "8321/11748,204/979", "case1: |j' - e_"), (-15, "7721/8424,5/12", "case2: |j' + q_")]
    {
        let (field, entry) = Field::at(field, point);
        field.expect(&entry, window, |forged| forged.pairs[0].j_prime = Some(6));
        // j' = 5 is in the window of Case 1, whose centre is 0, and past that of Case 2.
        let at_five = field.verdict(&entry, |forged| forged.pairs[0].j_prime = Some(5));
        assert_eq!(at_five.starts_with(window), entry.case == Case::Case2, "{at_five}");
    }
}

#[test]
fn the_hypotheses_on_the_point_are_enforced() {
    // 14Jd is 5422.18 here.
    let (field, entry) = Field::at(-15, "1/5423,0");
    field.expect(&entry, "accepted", |_| {});
    field.expect(&entry, "point: 14Jd ≤ 1/r", |forged| {
        (forged.zeta.2, forged.denominator.0) = (5422, 5422)
    });
    field.expect(&entry, "point: μ₀ζ and μ₀", |forged| forged.denominator.0 *= 2);
    field.expect(&entry, "point: μ₀ζ and μ₀", |forged| forged.denominator.0 = 0);
    field.expect(&entry, "point: ζ = (2, 0, 10846)", |forged| forged.zeta = (2, 0, 10846));
    field.expect(&entry, "point: the denominator", |forged| forged.zeta = (-1, 0, -5423));
    field.expect(&entry, "point: the denominator", |forged| forged.zeta.2 = 0);
    field.expect(&entry, "coprime: 0 < |μ| < 1/r", |forged| {
        set_first_pair(forged, ((1, 0), (5423, 0)))
    });
    field.expect(&entry, "coprime: 0 < |μ| < 1/r", |forged| {
        set_first_pair(forged, ((1, 0), (0, 0)))
    });
    field.expect(&entry, "coprime: ((0, 0), (2, 0))", |forged| forged.pairs[0].mu = (2, 0));
    field.expect(&entry, "thue: μ is 0", |forged| forged.thue = ((0, 0), (0, 0)));
    // Scaling the first approximation must not hide that it is principal.
    field.expect(&entry, "thue: norm 4 is not reduced", |forged| forged.thue = ((0, 0), (2, 0)));
}

/// Each of these is what a literal reading of the printed proof, or a lazy one, would give.
#[test]
fn other_readings_of_the_proof_are_rejected() {
    let (field, entry) = Field::at(-55, "4583/5835,1/10");
    field.expect(&entry, "witnesses: the run needs `doubled`", |forged| forged.doubled = None);
    field.expect(&entry, "kappa: (0, 0) is not the κ of k = 5", |forged| {
        forged.kappa = Some((0, 0))
    });
    field.expect(&entry, "case4: Im κ", |forged| forged.kappa = Some((3, -1)));
    let (second, dirichlet) = (entry.second.unwrap(), entry.dirichlet.unwrap());
    field.expect(&entry, "second: |a'| ≤ μ", |forged| {
        forged.second = Some(plus(second, 1, dirichlet))
    });
    let twice = plus(dirichlet, 1, dirichlet);
    field.expect(&entry, "dirichlet: u and b", |forged| forged.dirichlet = Some(twice));

    let (field, entry) = Field::at(-40, "4932/9869,1974/9869");
    field.expect(&entry, "second: μ' is not", |forged| forged.second = Some(((-8, 1), (0, 2))));

    let (field, entry) = Field::at(-31, "3903/31358,3923/31358");
    let (second, dirichlet) = (entry.second.unwrap(), entry.dirichlet.unwrap());
    field
        .expect(&entry, "reduced: `shifted` does not suit", |forged| forged.shifted = Some(second));
    field.expect(&entry, "reduced: |Re μ'| ≤ μ", |forged| {
        forged.shifted = Some(plus(second, -1, dirichlet))
    });
    for by in [-1, 1] {
        field.expect(&entry, "second: (4.11)", |forged| {
            forged.second = Some(plus(second, by, dirichlet))
        });
    }

    let field = Field::new(-39);
    let conjugate =
        |covering: &mut Covering| covering.kappa = covering.kappa.map(|(a, b)| (a + b, -b));
    let mut ramified = field.entries.iter().filter(|entry| entry.case == Case::Case3Ramified);
    assert!(ramified.any(|entry| field.verdict(entry, conjugate).starts_with("ramified:")));
}

#[test]
fn a_list_of_coverings_is_distinct_short_and_tied_to_its_field() {
    let [field, other] = Field::both();
    let entry = field.first(Case::Case3).clone();
    let rule = |outcome| match outcome {
        Err(Error::Rejected(rejection)) => rejection.rule,
        Err(Error::Limit(_)) => "limit",
        other => panic!("{other:?}"),
    };
    assert_eq!(rule(field.judge(vec![entry.clone(); 2])), "coverings.distinct");
    assert_eq!(rule(field.judge(vec![entry.clone(); 10_001])), "limit");
    assert_eq!(rule(other.judge(field.entries.clone())), "coverings.point");
    let mut crowded = entry.clone();
    crowded.pairs = vec![entry.pairs[0].clone(); 5];
    assert_eq!(rule(field.judge(vec![crowded])), "limit");
}

#[test]
fn extreme_numbers_are_refused_without_a_crash() {
    let field = Field::new(-39);
    for case in field.entries.iter().map(|entry| entry.case).collect::<BTreeSet<_>>() {
        let text = ron::to_string(field.first(case)).unwrap();
        let is_part = |character: char| character.is_ascii_digit() || character == '-';
        let starts = text.match_indices(['(', ',']).map(|(at, _)| at + 1);
        for start in starts.filter(|&at| text[at..].starts_with(is_part)) {
            let end = start + text[start..].find(|character| !is_part(character)).unwrap();
            for extreme in [i128::MIN, 0, i128::MAX].map(|value| value.to_string()) {
                let changed = [&text[..start], &extreme, &text[end..]].concat();
                let outcome = field.judge(vec![ron::from_str(&changed).unwrap()]);
                assert_eq!(outcome.is_ok(), changed == text, "{changed}");
            }
        }
    }
}
