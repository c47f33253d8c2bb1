//! The words that every command understands in headers, titles and names.

use std::cmp::Ordering;
use std::sync::LazyLock;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::error::{ReadError, quoted};
use super::number::integer;
use crate::arithmetic::{Discriminant, Group};

/// One of the two abelian groups that a [`Homology`](crate::Homology) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HomologyKind {
    /// Γ/\[Γ, Γ\].
    Abelianisation,
    /// Its cuspidal quotient.
    Cuspidal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// S to this power.
    Swan(i8),
    /// S or S², for a bound that does not say which.
    SwanOrSquare,
    /// |δ| to this power.
    Delta(i8),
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
    /// Of Γ₀(𝔫) in the whole group.
    Index,
    Cusps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    AtMost,
    Below,
    AtLeast,
    Above,
}

/// What a plain number means under a name for the field. Other spellings mean the same under all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FieldName {
    Discriminant,
    /// A plain number is no label and no polynomial.
    Label,
    /// d or Δ, as both give Q(√-|d|).
    D,
}

/// What a word says of the subject of the data around it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Field(Discriminant),
    ClassNumber(u64),
    Group(Group),
    Homology(HomologyKind),
    /// The level of Γ₀(𝔫), as it is written.
    Level(String),
    /// The data is about a subgroup, whose level must then be given somewhere.
    Subgroup,
    /// Whether a list holds singular points, or else faces.
    Singular(bool),
    /// How many faces a list holds.
    Count(usize),
    /// The homology may be of another space or with other coefficients.
    OtherHomology,
    /// Faces are taken up to some symmetry besides translation.
    Symmetric,
    /// The values may be bounds or powers, whatever their header says.
    Altered,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Field(FieldName),
    Fact(Fact),
    Quantity(Quantity),
    /// It raises the quantity beside it.
    Power(i8),
    /// Words such as "upper bound".
    Bound(Relation),
    Sign(Relation),
    Number,
    /// The subject is close to ours, and is not judged.
    Topic,
    /// It changes the subject to something that we cannot judge.
    Foreign,
    /// Beside a word of ours it states or denies something.
    Predicate,
    /// It heads a column that is about something else.
    Unrelated,
    /// It adds nothing to the meaning of a header.
    Joiner,
    /// It adds nothing to the meaning of a title.
    Plain,
    /// The end of a sentence.
    Stop,
    Unknown,
}

/// A key is one or more whole words run together, in lower case but for Δ. In a key, `~` stands for
/// the space or bracket before a number.
#[rustfmt::skip]
const TERMS: &[(Term, &str)] = &[
    (Term::Field(FieldName::Discriminant), "discriminant discriminants disc delta Δ δ -Δ Δk absdisc \
        discr discabs absdiscriminant fundamentaldiscriminant fielddiscriminant discriminantd \
        field fields numberfield"),
    (Term::Field(FieldName::D), "d -d dk m -m"),
    (Term::Field(FieldName::Label), "label lmfdblabel fieldlabel polynomial definingpolynomial \
        coeffs"),
    (Term::Fact(Fact::Group(Group::Extended)), "extended ext maximalextension \
        maximaldiscreteextension"),
    (Term::Fact(Fact::ClassNumber(1)), "euclidean pid pids principalidealdomain principalidealdomains"),
    (Term::Fact(Fact::OtherHomology), "cohomology cohomological cusp parabolic boundary quotient \
        orbifold projective commutator commutatorsubgroup elementary weight twisted rational \
        tensor tensored interior primary equivariant eisenstein relative coefficients"),
    (Term::Fact(Fact::Homology(HomologyKind::Cuspidal)), "cuspidal cuspidale cuspidalquotient"),
    (Term::Fact(Fact::Homology(HomologyKind::Abelianisation)), "abelianisation abelianization \
        abelianisations abelianizations ab abelianinvariants"),
    (Term::Fact(Fact::Subgroup), "level levels levelgenerators levellabel γ0 γ_0 gamma0 gamma_0 \
        subgroup subgroups congruence"),
    (Term::Fact(Fact::Singular(true)), "singular sigma sigmas σ"),
    (Term::Fact(Fact::Singular(false)), "face hemisphere hemispheres alpha alphas floor nonsingular"),
    (Term::Fact(Fact::Symmetric), "symmetry symmetries orbits conjugation sign quarter modsign \
        modulosign modsymmetry modulosymmetry modconjugation moduloconjugation"),
    (Term::Quantity(Quantity::Swan(1)), "s swan swans swannumber swansnumber swannumbers \
        maxcurvature maximalcurvature maximumcurvature maxmu maxμ"),
    (Term::Quantity(Quantity::Swan(2)), "s2 swan2 ssquared swansquared swannumbersquared \
        maxnorm maximalnorm maximumnorm \
        largestnorm maxnmu maxnμ"),
    (Term::Quantity(Quantity::Swan(-1)), "minradius minimumradius leastradius smallestradius"),
    (Term::Quantity(Quantity::Swan(-2)), "minsquaredradius minimumsquaredradius leastsquaredradius"),
    (Term::Quantity(Quantity::Delta(1)), "martindelta martinδ"),
    (Term::Quantity(Quantity::Delta(2)), "deltasquared delta2 delta^2 δ2 δ^2"),
    (Term::Quantity(Quantity::LeastJ), "j leastj minj jmin minimalj leastadmissiblej"),
    (Term::Quantity(Quantity::AdmissibleJ), "admissiblej jadmissible"),
    (Term::Quantity(Quantity::Faces), "faces numberoffaces nooffaces numfaces nfaces #faces \
        #offaces facecount numberofhemispheres"),
    (Term::Quantity(Quantity::FacesDigest), "facessha256"),
    (Term::Quantity(Quantity::ClassNumber), "h hk hd hΔ classnumber classnumbers classno classnum \
        numberofidealclasses noofidealclasses #cl orderofclassgroup orderoftheclassgroup"),
    (Term::Quantity(Quantity::Rank), "rank ranks freerank b1 b_1 betti bettinumber bettinumbers \
        firstbettinumber"),
    (Term::Quantity(Quantity::Torsion), "torsion torsionsubgroup invariantfactors"),
    (Term::Quantity(Quantity::Homology), "homology firsthomology h1 h_1"),
    (Term::Quantity(Quantity::BaseChange), "basechange"),
    (Term::Quantity(Quantity::Excess), "excess"),
    (Term::Quantity(Quantity::Index), "subgroupindex"),
    (Term::Quantity(Quantity::Cusps), "numberofcusps"),
    (Term::Power(2), "^2 sq squared square squares"),
    (Term::Power(-1), "^-1 1/"),
    (Term::Power(-2), "^-2"),
    (Term::Bound(Relation::AtMost), "atmost upperbound upperbounds upper bound bounds"),
    (Term::Bound(Relation::AtLeast), "atleast lowerbound lowerbounds lower"),
    (Term::Bound(Relation::Below), "below strictupperbound"),
    (Term::Bound(Relation::Above), "above strictlowerbound"),
    (Term::Sign(Relation::Equal), "= ≈ ≅ ≃ ≠ ~"),
    (Term::Sign(Relation::AtMost), "<= ≤ ⩽"),
    (Term::Sign(Relation::AtLeast), ">= ≥ ⩾"),
    (Term::Sign(Relation::Below), "<"),
    (Term::Sign(Relation::Above), ">"),
    (Term::Topic, "class classes cl ideal curvature radius norm cusps dim dimension dimensions λ μ \
        lambda mu claim"),
    (Term::Foreign, "h^1 h^2 h^3 h_2 h_3 h2 mod modulo conductor nonmaximal realquadratic realfields narrow normaliser \
        normalizer redundant strict strictly secondhomology principalcongruence γ1 γ_1 gamma1 \
        gamma_1 perfectgroups finitegroups sl gl psl pgl \u{fffd}"),
    (Term::Predicate, "no not non none never always without except zero one two three four five six \
        seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen \
        nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand half twice \
        log logarithm even odd prime integer integers positive trivial nontrivial finite infinite \
        free cyclic vanish vanishes equal equals same less greater larger smaller exceeds divisible \
        unlike versus vs instead z c ⊕"),
    (Term::Unrelated, "time times timing runtime walltime cputime wall cpu elapsed duration seconds \
        secs sec ms minutes hours memory mem ram rss bytes kb mb gb threads cores host machine node \
        job run seed iterations steps program software method algorithm version commit date year \
        timestamp author authors user name source sources reference references ref citation page \
        url link doi file filename path note notes comment comments remark remarks description \
        id row line unnamed status verdict verified checked done certified arxiv volume covolume \
        regulator ccby ccbysa"),
    (Term::Joiner, "the of for on group groups bianchi o ok k g γ gamma integral part , ,z ;z \
        modulotranslation modulotranslations modtranslation uptotranslation uptotranslations \
        moduloo modo integercoefficients integralcoefficients coefficientsinz exact squarefree"),
    (Term::Plain, "a an and by in to with over from all our my some small first table tables list \
        lists results data value values number numbers points imaginary quadratic computed using \
        magma sage pari gap hap ringofintegers ringsofintegers eisensteinintegers \
        gaussianintegers noneuclidean noteuclidean nonpid notapid nonredundant nofloor \
        weextended beenextended extendedto extendedabstract extendedversion levelofdetail"),
];

/// An unknown word within one letter of these may be a qualifier, misspelt or in another language.
const QUALIFIERS: &str = "extended extendido erweiterte étendu esteso cuspidal cuspidaux kuspidale \
    congruence kongruenz subgroup untergruppe niveau stufen cohomology kohomologie";

pub(super) fn resembles_qualifier(word: &str) -> bool {
    QUALIFIERS.split(' ').any(|known| {
        let is_same = |(one, other): &(char, char)| one == other;
        let start = word.chars().zip(known.chars()).take_while(is_same).count();
        let end = word.chars().rev().zip(known.chars().rev()).take_while(is_same).count();
        let [one, other] = [word, known].map(|text| text.chars().count());
        one.abs_diff(other) <= 1 && start + end + 1 >= one.max(other)
    })
}

static BY_KEY: LazyLock<FxHashMap<String, Term>> = LazyLock::new(|| {
    let mut by_key = FxHashMap::default();
    for (term, keys) in TERMS {
        by_key.extend(keys.split_whitespace().map(|key| (key.into(), term.clone())));
    }
    for group in [Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2] {
        let keys = ["2", "_2", "~2"].map(|two| group.key().replace('2', two));
        by_key.extend(keys.map(|key| (key, Term::Fact(Fact::Group(group)))));
    }
    by_key
});

impl Fact {
    /// Whether both are of one sort, as two groups are.
    pub fn is_like(&self, other: &Fact) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl Term {
    pub(super) fn of_key(key: &str) -> Option<Term> {
        BY_KEY.get(key).cloned()
    }
}

impl Quantity {
    /// Whether it belongs either to the abelianisation or to the cuspidal homology.
    pub fn has_kind(self) -> bool {
        matches!(self, Quantity::Rank | Quantity::Torsion | Quantity::Homology)
    }

    pub fn is_homological(self) -> bool {
        self.has_kind() || matches!(self, Quantity::BaseChange | Quantity::Excess)
    }

    pub fn is_integral(self) -> bool {
        !matches!(self, Quantity::Swan(..=1) | Quantity::Delta(1))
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
        ["=", "≤", "<", "≥", ">"][self as usize]
    }
}

impl FieldName {
    pub fn read(self, cell: &str) -> Result<Discriminant, ReadError> {
        let cell = cell.trim_end_matches(['†', '‡', '^']);
        let named = match (integer(cell), self) {
            _ if cell.is_empty() => return Err(ReadError::new("no field is named")),
            (Err(_), _) => cell.parse(),
            (Ok(_), FieldName::Label) => {
                let message = format!("{} is no label, such as 2.0.20.1", quoted(cell));
                return Err(ReadError::new(message));
            }
            (Ok(value), FieldName::Discriminant) => value.to_string().parse(),
            (Ok(value), FieldName::D) => {
                Discriminant::of_d(value.magnitude().to_u64().unwrap_or(u64::MAX))
            }
        };
        named.map_err(|error| ReadError::new(error.to_string()))
    }
}
