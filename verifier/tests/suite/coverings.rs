//! Boundary cases of the coverings that no change of a single number reaches.

use swancert_verify::format::{Case, Certificate, Covering};

use crate::support::*;

fn with_only(case: Case, change: impl FnOnce(&mut Covering)) -> Certificate {
    let mut covering = whole(-39).coverings.into_iter().find(|it| it.case == case).unwrap();
    change(&mut covering);
    altered(-39, |it| it.coverings = vec![covering])
}

#[test]
fn a_pair_as_small_as_the_hemisphere_is_rejected() {
    let forged = with_only(Case::FirstStep, |it| {
        (it.pairs[0].lambda, it.pairs[0].mu) = ((1, 0), it.denominator)
    });
    assert_rejected(forged, "coverings.coprime", "0 < |μ| < 1/r");
}

#[test]
fn dirichlets_pair_cannot_be_the_cusp_at_infinity() {
    let forged = with_only(Case::Dirichlet, |it| it.dirichlet = Some(((1, 0), (0, 0))));
    assert_rejected(forged, "coverings.dirichlet", "with b > 0");
}

#[test]
fn a_witness_that_nothing_checks_is_rejected() {
    let forged = with_only(Case::FirstStep, |it| it.kappa = Some((0, 0)));
    assert_rejected(forged, "coverings.witnesses", "`kappa` unused");
}
