//! Near misses for the rules of the coverings. The generator's tests try many more entries.

use std::num::NonZeroUsize;

use num_rational::BigRational;
use swancert_verify::Error;
use swancert_verify::format::{Case, Certificate, Covering};

use crate::support::*;

fn with_only(case: Case, change: impl FnOnce(&mut Covering)) -> Certificate {
    let mut covering =
        whole(-39).coverings.into_iter().find(|covering| covering.case == case).unwrap();
    change(&mut covering);
    altered(-39, |forged| forged.coverings = vec![covering])
}

#[test]
fn a_pair_as_small_as_the_hemisphere_is_rejected() {
    let forged = with_only(Case::FirstStep, |covering| {
        (covering.pairs[0].lambda, covering.pairs[0].mu) = ((1, 0), covering.denominator)
    });
    assert_rejected(forged, "coverings.coprime", "0 < |μ| < 1/r");
}

#[test]
fn dirichlets_pair_cannot_be_the_cusp_at_infinity() {
    let forged = with_only(Case::Dirichlet, |covering| covering.dirichlet = Some(((1, 0), (0, 0))));
    assert_rejected(forged, "coverings.dirichlet", "with b > 0");
}

#[test]
fn a_witness_that_nothing_checks_is_rejected() {
    let forged = with_only(Case::FirstStep, |covering| covering.kappa = Some((0, 0)));
    assert_rejected(forged, "coverings.witnesses", "`kappa` unused");
}

#[test]
fn a_wrong_label_is_rejected() {
    assert_rejected(
        with_only(Case::Case1, |covering| covering.case = Case::Case2),
        "coverings.label",
        "Case1",
    );
}

#[test]
fn a_point_listed_twice_is_rejected() {
    let mut forged = whole(-39);
    forged.coverings.push(forged.coverings[1].clone());
    assert_rejected(forged, "coverings.distinct", "repeats coverings[1]");
}

#[test]
fn the_first_faulty_entry_is_blamed_on_any_number_of_threads() {
    let honest = whole(-39);
    for (first, threads) in (0..honest.coverings.len()).zip([1, 2, 3].into_iter().cycle()) {
        let mut forged = honest.clone();
        forged.coverings[first..].iter_mut().for_each(|covering| covering.pairs.clear());
        let outcome = swancert_verify::verify(forged, NonZeroUsize::new(threads).unwrap());
        let entry = format!("coverings[{first}]");
        assert!(
            matches!(outcome, Err(Error::Rejected(rejection)) if rejection.entry == entry),
            "{entry}"
        );
    }
}

#[test]
fn a_pair_with_a_common_factor_is_rejected() {
    let forged = with_only(Case::FirstStep, |covering| {
        (covering.pairs[0].lambda, covering.pairs[0].mu) = ((-76, 186), (342, 24))
    });
    assert_rejected(forged, "coverings.coprime", "is not coprime");
}

#[test]
fn a_missing_pair_is_answered_with_a_point_that_the_others_leave() {
    let mut covering =
        whole(-39).coverings.into_iter().find(|covering| covering.pairs.len() == 2).unwrap();
    covering.pairs.pop();
    let (x, y, z) = covering.zeta;
    let ((a, b), (c, d)) = (covering.pairs[0].lambda, covering.pairs[0].mu);
    let (p, q) = covering.denominator;
    let reason = rejection(altered(-39, |forged| forged.coverings = vec![covering])).reason;
    let point = reason.strip_prefix("no pair is higher over ").unwrap().strip_suffix(")√Δ");
    let (left_x, left_y) = point.unwrap().split_once(" + (").unwrap();
    let [left_x, left_y]: [BigRational; 2] = [left_x, left_y].map(|text| text.parse().unwrap());

    let ratio = |top: i128, bottom: i128| BigRational::new(top.into(), bottom.into());
    let norm = |a: i128, b: i128| a * a + a * b + 10 * b * b;
    let height_squared = |x: BigRational, y: BigRational, curvature_squared| {
        ratio(1, curvature_squared) - (x - &left_x).pow(2) - (y - &left_y).pow(2) * ratio(39, 1)
    };
    // (a + bω)(c + d·conj ω) = (re + im·√Δ)/2.
    let (re, im, m) = (2 * a * c + a * d + b * c + 20 * b * d, b * c - a * d, norm(c, d));
    assert_eq!(
        height_squared(ratio(re, 2 * m), ratio(im, 2 * m), m),
        height_squared(ratio(x, z), ratio(y, z), norm(p, q))
    );
}

#[test]
fn each_witness_is_held_to_its_form() {
    type Change = fn(&mut Covering);
    let forgeries: [(Case, Change, &str, &str); _] = [
        (Case::Case1, |covering| covering.convergent = Some((3, 15)), "convergent", "(2, 15)"),
        (
            Case::Case4,
            |covering| covering.second = Some(((-26, 3), (-2, 7))),
            "second",
            "not u' + bω",
        ),
        (Case::Case4, |covering| covering.pairs[0].j = Some(0), "built", "do not build"),
        (Case::Case3Ramified, |covering| covering.kappa = Some((5, -1)), "kappa", "is not the κ"),
        (
            Case::Case3Reduced,
            |covering| covering.shifted = Some(((-5, 3), (2, 1))),
            "reduced",
            "a multiple",
        ),
    ];
    for (case, change, rule, words) in forgeries {
        assert_rejected(with_only(case, change), &format!("coverings.{rule}"), words);
    }
}

#[test]
fn a_caller_sees_the_inequalities_of_each_entry() {
    let verified = verify(with_only(Case::FirstStep, |_| ())).unwrap();
    let inequalities = verified.inequalities(0).unwrap();
    assert_eq!((inequalities[0].statement, inequalities[0].holds), ("14Jd ≤ 1/r", true));
    assert!(verified.inequalities(1).is_none());
}
