//! The headers that make a claim. A name counts only if all of it is understood.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::arithmetic::Group;
use crate::audit::HomologyKind;
use crate::audit::columns::{Column, key};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    /// S to this power.
    Swan(i32),
    /// |δ| to this power.
    Delta(i32),
    /// The least admissible J.
    LeastJ,
    /// Any J for which Martin's theorem applies.
    AdmissibleJ,
    Faces,
    FacesDigest,
    ClassNumber,
    Rank,
    Torsion,
    /// Rank and torsion together.
    Homology,
    BaseChange,
    Excess,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Equal,
    AtMost,
    Below,
    AtLeast,
    Above,
}

/// A header may join two names of one quantity, as in `Swan number S`.
#[rustfmt::skip]
const QUANTITIES: &[(Quantity, &[&str])] = &[
    (Quantity::Swan(1), &["s", "𝒮", "sγ", "𝒮γ", "swan", "swannumber", "swansnumber", "maxcurvature", "maximalcurvature"]),
    (Quantity::Swan(2), &["s2", "𝒮2", "ssquared", "swan2", "swansquared", "swannumbersquared", "swansnumbersquared", "maxnorm"]),
    (Quantity::Swan(-1), &["s-1", "1/s", "minradius", "minimumradius", "leastradius", "smallestradius"]),
    (Quantity::Swan(-2), &["s-2", "𝒮-2", "1/s2", "minsquaredradius", "minimumsquaredradius", "leastsquaredradius", "minradiussquared"]),
    (Quantity::Delta(2), &["deltasquared", "delta2", "δ2"]),
    (Quantity::LeastJ, &["j", "leastj", "minimalj", "leastadmissiblej"]),
    (Quantity::AdmissibleJ, &["admissiblej", "jadmissible"]),
    (Quantity::Faces, &["faces", "numberoffaces", "numfaces", "nfaces", "#faces", "facecount"]),
    (Quantity::FacesDigest, &["facessha256"]),
    (Quantity::ClassNumber, &["h", "hk", "hd", "hΔ", "classnumber", "classno", "classnum"]),
    (Quantity::Rank, &["rank"]),
    (Quantity::Torsion, &["torsion", "invariantfactors"]),
    (Quantity::Homology, &["homology", "h1"]),
    (Quantity::BaseChange, &["basechange"]),
    (Quantity::Excess, &["excess"]),
];

/// Each stands before those that it contains.
pub(super) const SYMBOLS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≤", Relation::AtMost),
    ("⩽", Relation::AtMost),
    ("≥", Relation::AtLeast),
    ("⩾", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
    ("=", Relation::Equal),
];

/// In a header these follow the quantity.
const PHRASES: [(&str, Relation); 4] = [
    ("atmost", Relation::AtMost),
    ("below", Relation::Below),
    ("atleast", Relation::AtLeast),
    ("above", Relation::Above),
];

/// In a header these stand on either side of the quantity, or alone.
const BOUNDS: [(&str, Relation); 7] = [
    ("strictupperbound", Relation::Below),
    ("strictlowerbound", Relation::Above),
    ("upperbound", Relation::AtMost),
    ("lowerbound", Relation::AtLeast),
    ("upper", Relation::AtMost),
    ("lower", Relation::AtLeast),
    ("bound", Relation::AtMost),
];

const KINDS: [(&str, HomologyKind); 3] = [
    ("cuspidal", HomologyKind::Cuspidal),
    ("abelianisation", HomologyKind::Abelianisation),
    ("abelianization", HomologyKind::Abelianisation),
];

/// What a column claims of its cells, unless a cell says otherwise.
#[derive(Clone, Copy)]
pub(in crate::audit) struct Heading {
    /// `None` leaves it open whether a bound is on S or on S².
    pub(super) quantity: Option<Quantity>,
    pub(super) relation: Relation,
    pub(super) group: Option<Group>,
    pub(super) kind: Option<HomologyKind>,
}

impl Heading {
    pub const DELTA: Heading = Heading::of(Some(Quantity::Delta(1)));

    pub(super) const fn of(quantity: Option<Quantity>) -> Heading {
        Heading { quantity, relation: Relation::Equal, group: None, kind: None }
    }

    pub fn new(name: &str) -> Option<Heading> {
        Heading::with_key(name, &key(name))
    }

    pub fn with_key(name: &str, key: &str) -> Option<Heading> {
        // With a capital, `Delta^2` may be the square of the discriminant.
        if name.len() > 100 || name.contains("Delta") {
            return None;
        }
        if key == "claim" {
            return Some(Heading::of(None));
        }
        let named = |rest: &str, relation| Some(Heading { relation, ..Heading::named(rest)? });
        let trailing = (SYMBOLS.iter().chain(&PHRASES).chain(&BOUNDS))
            .find_map(|&(words, relation)| named(key.strip_suffix(words)?, relation));
        let leading =
            BOUNDS.iter().find_map(|&(words, relation)| match key.strip_prefix(words)? {
                "" => Some(Heading { relation, ..Heading::of(None) }),
                rest => ["", "on", "for", "of"]
                    .iter()
                    .find_map(|it| named(rest.strip_prefix(it)?, relation)),
            });
        Heading::named(key).or(trailing).or(leading)
    }

    /// A quantity, with any group and any kind of homology that its key names.
    pub(super) fn named(key: &str) -> Option<Heading> {
        // The keys of PSL₂ and PGL₂ contain those of the others.
        let groups = [Group::Psl2, Group::Pgl2, Group::Sl2, Group::Gl2, Group::Extended];
        let group = groups.into_iter().find(|it| key.contains(it.key()));
        let rest = group.map_or(Cow::from(key), |it| without(key, it.key()).into());
        let kind = KINDS.into_iter().find(|it| rest.contains(it.0));
        let rest = kind.map_or(Cow::from(&*rest), |it| without(&rest, it.0).into());

        let is_named = |names: &[&str]| {
            let mut tails = names.iter().filter_map(|name| rest.strip_prefix(name));
            tails.any(|tail| tail.is_empty() || (names.contains(&tail) && rest.len() > 6))
        };
        let quantity = match QUANTITIES.iter().find(|it| is_named(it.1)) {
            None if kind.is_some() && rest.is_empty() => Quantity::Homology,
            found => found?.0,
        };
        let has_kind = matches!(quantity, Quantity::Rank | Quantity::Torsion | Quantity::Homology);
        let heading = Heading { group, kind: kind.map(|it| it.1), ..Heading::of(Some(quantity)) };
        (has_kind || kind.is_none()).then_some(heading)
    }

    pub(super) fn is_torsion(self) -> bool {
        self.quantity == Some(Quantity::Torsion)
    }
}

/// The key without a word, and without the `of` or `for` that joined it.
fn without(key: &str, word: &str) -> String {
    let (before, after) = key.split_once(word).unwrap_or((key, ""));
    let before = ["of", "for"].iter().find_map(|it| before.strip_suffix(it)).unwrap_or(before);
    [before, if after == "o" { "" } else { after }].concat()
}

/// Fills in what the other columns make certain, as in the tables that swancert writes.
pub(in crate::audit) fn settle(
    columns: &mut [Column],
    keys: &[String],
    given: Option<HomologyKind>,
) {
    let has_cuspidal = columns
        .iter()
        .any(|it| matches!(it, Column::Claim(it) if it.kind == Some(HomologyKind::Cuspidal)));
    let has_group = keys.iter().any(|key| key == "group");
    let around_s = |first: Option<usize>| {
        let three = first.and_then(|first| keys.get(first..first + 3));
        three.is_some_and(|it| it == ["lower", "s", "upper"])
    };
    for (at, column) in columns.iter_mut().enumerate() {
        let Column::Claim(heading) = column else { continue };
        if heading.quantity.is_none() && (around_s(Some(at)) || around_s(at.checked_sub(2))) {
            heading.quantity = Some(Quantity::Swan(1));
        }
        let is_our_key = has_group && ["rank", "torsion"].contains(&keys[at].as_str());
        if has_cuspidal || (is_our_key && given.is_none()) {
            heading.kind.get_or_insert(HomologyKind::Abelianisation);
        }
    }
}

impl Relation {
    /// `order` is that of the true value against the claimed one.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Equal => order.is_eq(),
            Relation::AtMost => order.is_le(),
            Relation::Below => order.is_lt(),
            Relation::AtLeast => order.is_ge(),
            Relation::Above => order.is_gt(),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::AtMost => "≤",
            Relation::Below => "<",
            Relation::AtLeast => "≥",
            Relation::Above => ">",
        }
    }
}
