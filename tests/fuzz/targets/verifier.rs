//! No input may crash the verifier, or make it accept claims that the generator contradicts.

#![no_main]

use std::cell::RefCell;
use std::collections::HashMap;
use std::num::NonZeroUsize;

use swancert_verify::format::Claims;

thread_local! {
    static TRUE_CLAIMS: RefCell<HashMap<(i64, bool), Claims>> = RefCell::default();
}

fn true_claims(discriminant: i64, bounds_only: bool) -> Claims {
    let mut options = swancert::Options::default();
    (options.bounds_only, options.no_verify) = (bounds_only, true);
    let field = swancert::Discriminant::new(discriminant).expect("an accepted Δ is fundamental");
    let text = swancert::generate(field, &options).expect("an accepted Δ is within the limits");
    swancert_verify::read(text.as_bytes()).expect("the text parses").claims
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(certificate) = swancert_verify::read(bytes) else { return };
    let Ok(verified) = swancert_verify::verify(certificate, NonZeroUsize::MIN) else { return };
    let claims = &verified.certificate().claims;
    let key = (claims.discriminant, verified.is_conditional());
    TRUE_CLAIMS.with_borrow_mut(|known| {
        assert_eq!(claims, known.entry(key).or_insert_with(|| true_claims(key.0, key.1)));
    });
});
