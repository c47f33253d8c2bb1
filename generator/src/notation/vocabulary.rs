//! The words that every command understands in headers, titles and names.
//!
//! Each word has at most one [`Term`], which is what it means. It may also have [`Usage`]s, which
//! only the rule for neutral text in `docs/audit.md` asks about.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::meanings::{Fact, FieldName, HomologyKind, Quantity, Relation};
use crate::arithmetic::Group;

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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    /// A number after it only names something, as in "Table 2".
    Label,
    /// A number before or after it is part of a date.
    Month,
    /// A number before it counts something that we do not judge.
    Unit,
    /// It may stand between the word for a field and the numbers of a range or a list of fields.
    Range,
    /// It stands for the data, or for a part of a table.
    Pointer,
    /// What follows it is said of what precedes it.
    Verb,
    /// It may stand between a verb and the word that counts.
    Filler,
    /// It tells how the data was made or is shown, and claims nothing about the data.
    Work,
    /// Lists that differ in this are different lists.
    Origin,
    /// It heads a column of free text, whose cells are read as titles are.
    Remark,
    /// It is an ordinary word of prose.
    Common,
}

/// Each term with its keys. A key is one or more whole words run together, in lower case but for Δ.
/// In a key, `~` stands for the space or bracket before a number.
#[rustfmt::skip]
const TERMS: &[(Term, &str)] = &[
    (Term::Field(FieldName::Discriminant), "discriminant discriminants disc delta Δ δ -Δ Δk \
        absdisc discr discabs absdiscriminant fundamentaldiscriminant fielddiscriminant \
        discriminantd field fields numberfield diskriminante"),
    (Term::Field(FieldName::D), "d -d dk m -m"),
    (Term::Field(FieldName::Label), "label lmfdblabel fieldlabel polynomial definingpolynomial \
        coeffs"),
    (Term::Fact(Fact::Group(Group::Extended)), "extended ext maximalextension \
        maximaldiscreteextension"),
    (Term::Fact(Fact::Euclidean), "euclidean normeuclidean"),
    (Term::Fact(Fact::ClassNumber(1)), "pid pids principalidealdomain principalidealdomains"),
    (Term::Fact(Fact::OtherHomology), "cohomology cohomological cusp parabolic boundary quotient \
        orbifold projective commutator commutatorsubgroup elementary weight twisted rational \
        tensor tensored interior primary equivariant eisenstein relative coefficients ±"),
    (Term::Fact(Fact::Homology(HomologyKind::Cuspidal)), "cuspidal cuspidale cuspidalquotient"),
    (Term::Fact(Fact::Homology(HomologyKind::Abelianisation)), "abelianisation abelianization \
        abelianisations abelianizations ab abelianinvariants"),
    (Term::Fact(Fact::Subgroup), "level levels levelgenerators levellabel γ0 γ_0 gamma0 gamma_0 \
        subgroup subgroups congruence"),
    (Term::Fact(Fact::Singular(true)), "singular sigma sigmas σ"),
    (Term::Fact(Fact::Singular(false)), "face hemisphere hemispheres alpha alphas floor \
        nonsingular halbkugel halbkugeln hémisphère hémisphères"),
    (Term::Fact(Fact::Symmetric), "symmetry symmetries orbits conjugation sign quarter modsign \
        modulosign modsymmetry modulosymmetry modconjugation moduloconjugation"),
    (Term::Quantity(Quantity::Swan(1)), "s swan swans swannumber swansnumber swannumbers \
        maxcurvature maximalcurvature maximumcurvature maxmu maxμ largestmu largestμ swanzahl \
        swanzahlen nombredeswan nombresdeswan"),
    (Term::Quantity(Quantity::Swan(2)), "s2 swan2 ssquared swansquared swannumbersquared maxnorm \
        maximalnorm maximumnorm largestnorm maxnmu maxnμ"),
    (Term::Quantity(Quantity::Swan(-1)), "minradius minimumradius leastradius smallestradius"),
    (Term::Quantity(Quantity::Swan(-2)), "minsquaredradius minimumsquaredradius \
        leastsquaredradius"),
    (Term::Quantity(Quantity::Delta(1)), "martindelta martinδ"),
    (Term::Quantity(Quantity::Delta(2)), "deltasquared delta2 delta^2 δ2 δ^2"),
    (Term::Quantity(Quantity::LeastJ), "j leastj minj jmin minimalj leastadmissiblej martinj"),
    (Term::Quantity(Quantity::AdmissibleJ), "admissiblej jadmissible"),
    (Term::Quantity(Quantity::Faces), "faces numberoffaces nooffaces numfaces nfaces #faces \
        #offaces facecount numberofhemispheres"),
    (Term::Quantity(Quantity::FacesDigest), "facessha256"),
    (Term::Quantity(Quantity::ClassNumber), "h hk hd hΔ classnumber classnumbers classno classnum \
        numberofidealclasses noofidealclasses #cl orderofclassgroup orderoftheclassgroup \
        klassenzahl klassenzahlen nombredeclasses"),
    (Term::Quantity(Quantity::Rank), "rank ranks rang freerank b1 b_1 betti bettinumber \
        bettinumbers firstbettinumber"),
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
    (Term::Foreign, "h^1 h^2 h^3 h_2 h_3 h2 mod modulo conductor nonmaximal realquadratic \
        realfields narrow normaliser normalizer redundant strict strictly secondhomology \
        principalcongruence γ1 γ_1 gamma1 gamma_1 perfectgroups finitegroups erratum errata \
        corrigendum sl gl psl pgl \u{fffd}"),
    (Term::Predicate, "no not non none never always without except zero one two three four five \
        six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen \
        eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand \
        half twice log logarithm even odd prime integer integers positive trivial nontrivial \
        finite infinite free cyclic vanish vanishes equal equals same less greater larger smaller \
        exceeds divisible divides grows increases decreases stays remains logarithms unlike \
        instead z c ⊕ nicht kein keine eins zwei drei vier fünf sechs sieben acht neun zehn pas \
        aucun deux trois quatre cinq sept huit neuf dix demi"),
    (Term::Number, "ii iii iv vi vii viii ix"),
    (Term::Unrelated, "time times timing runtime walltime cputime wall cpu elapsed duration \
        seconds secs sec ms minutes hours memory mem ram rss bytes kb mb gb threads cores host \
        machine node job run seed iterations steps program software method algorithm version \
        commit date year created updated timestamp author authors user name source sources \
        reference references ref citation page url link doi file filename path note notes comment \
        comments remark remarks description id row line unnamed status verdict verified checked \
        done certified arxiv volume covolume regulator ccby ccbysa"),
    (Term::Joiner, "the of for on group groups bianchi o ok k g γ gamma integral part , ,z ;z \
        modulotranslation modulotranslations modtranslation uptotranslation uptotranslations \
        moduloo modo integercoefficients integralcoefficients coefficientsinz exact squarefree \
        indegreeone"),
    (Term::Plain, "a an and by in to with over from all our my some small first table tables list \
        lists results data value values number numbers points imaginary quadratic computed using \
        magma sage pari gap hap ringofintegers ringsofintegers eisensteinintegers gaussianintegers \
        noneuclidean noteuclidean nonpid notapid nonredundant nofloor weextended beenextended \
        extendedto extendedabstract extendedversion levelofdetail elementarydivisors squareroot \
        squareroots upperhalf"),
];

#[rustfmt::skip]
const USAGES: &[(Usage, &str)] = &[
    (Usage::Label, "table tabelle tableau tabla top tab figure fig abbildung section appendix \
        theorem lemma proposition thm prop corollary eq equation code example beispiel exemple \
        chapter part sheet draft step batch set dataset test sample exercise problem homework \
        assignment handout lecture talk seminar slide list experiment attempt trial week day round \
        phase stage case item series release revision edition supplement p pp vol no v magma sage \
        sagemath pari gp gap hap python julia oscar maple mathematica swancert"),
    (Usage::Month, "january february march april may june july august september october november \
        december jan feb mar apr jun jul aug sep sept oct nov dec januar februar märz mai juni \
        juli oktober dezember janvier février mars avril juin juillet août septembre octobre \
        novembre décembre"),
    (Usage::Unit, "rows cases examples values digits decimals decimal places significant days \
        weeks machines min s h ghz st nd rd th"),
    (Usage::Range, ", . - and of with in from between up to less greater than absolute value"),
    (Usage::Pointer, "all every each both these they group groups field fields ring rings value \
        values numbers entry entries cell cells column columns row rows heading headings maximum \
        minimum largest smallest total average alle diese werte körper ces tous toutes valeurs \
        corps"),
    (Usage::Verb, "is are was were be been has have had denote denotes mean means stands should \
        must gives lists shows says reads ist sind hat haben est sont ont"),
    (Usage::Filler, "a an the all also in for of on as here now then only our my its their not yet \
        well first double"),
    (Usage::Work, "computed calculated obtained produced generated found checked verified \
        confirmed tested run rerun recomputed performed carried made built kept rounded counted \
        listed given shown displayed presented reported recorded collected tabulated summarised \
        summarized sorted ordered separated taken copied defined used included known new published \
        measured unpublished explained described discussed provided supplied extracted derived \
        determined evaluated typed written printed saved stored exported added arranged grouped \
        indexed labelled marked quoted cited reproduced compared validated proved correct follows \
        available exact approximate preliminary bold italics highlighted by from due see berechnet \
        gezählt gerundet calculé calculés calculées comptées arrondies"),
    (Usage::Origin, "method algorithm program run version author attempt status verdict"),
    (Usage::Remark, "note notes comment comments remark remarks description status verdict checked \
        verified method algorithm"),
    (Usage::Common, "we i you it there this that those which whose where when how what while but \
        or so if at up via per among against about after before under until within across along \
        alongside between beyond during through versus maybe perhaps got get gets read than index \
        degree order characteristic vs together only few several various many more most other \
        further next last second third large own respectively according agree agrees count counts \
        paper papers article thesis project summary overview survey benchmark statistics formula \
        script output input plot polyhedron polyhedra fundamental domain domains translation \
        translations visible maximal minimal und oder der die das des den von für mit im zu nach \
        et ou le la les de du un une pour avec dans par sur"),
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

static USAGES_BY_KEY: LazyLock<FxHashMap<&str, Vec<Usage>>> = LazyLock::new(|| {
    let mut by_key = FxHashMap::<_, Vec<Usage>>::default();
    for &(usage, keys) in USAGES {
        keys.split_whitespace().for_each(|key| by_key.entry(key).or_default().push(usage));
    }
    by_key
});

impl Term {
    pub(super) fn of_key(key: &str) -> Option<Term> {
        BY_KEY.get(key).cloned()
    }
}

impl Usage {
    pub(super) fn of_key(key: &str) -> &'static [Usage] {
        USAGES_BY_KEY.get(key).map_or(&[], Vec::as_slice)
    }
}
