"""The methods that need Sage, in a real one."""

import copy
import gc
import math
import multiprocessing
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import numpy
import passagemath_flint  # noqa: F401
import pytest
import sympy
from sage.groups.matrix_gps.linear import GL, SL
from sage.libs.gap.libgap import libgap
from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings.complex_double import CDF
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from samples import objects

import swancert

x = QQ["x"].gen()

FIELDS = [
    QuadraticField(-23, "a"),
    QuadraticField(-92, "a"),
    QuadraticField(-5, "a"),
    NumberField(x**2 + x + 6, "a"),
    NumberField(x**2 + 5, "a", embedding=CDF(0, -2.2)),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_matrices_lie_over_the_field_that_was_named(field):
    certificate = swancert.certify(field)
    assert certificate.discriminant == field.discriminant()
    presentation = certificate.presentation("sl2")
    matrices = [generator.sage() for generator in presentation.generators]
    assert all(m.base_ring() is field and m.det() == 1 for m in matrices + certificate.sage())
    assert all(entry.is_integral() for m in matrices for entry in m.list())
    if field.gen_embedding() is not None:
        assert complex(matrices[1][0, 1]).imag > 0

    def product(word):
        result = matrices[0] ** 0
        for index, exponent in word:
            result *= matrices[index] ** exponent
        return result

    assert all(product(relator) == 1 for relator in presentation.relators)
    matrix = matrices[-1] * matrices[1] ** 5 * matrices[-2] ** -1
    assert product(presentation.word(matrix)) == matrix


def test_the_abstract_group_has_our_abelianisation():
    certificate = swancert.certify(-40)
    group = certificate.presentation(simplify=True).sage()
    assert type(group).__name__.startswith("FinitelyPresentedGroup")
    assert group.abelian_invariants() == (0, 0, 0, 2, 2)
    assert (certificate.homology().rank, certificate.homology().torsion) == (3, [2, 2])


def test_other_fields_and_entries_are_refused():
    for field in [QuadraticField(5), NumberField(x**3 + x + 1, "a"), QQ]:
        with pytest.raises(swancert.InputError):
            swancert.certify(field)
    certificate = swancert.certify(QQ(-20).numerator())
    for entry in [QQ(1) / 2, FIELDS[2].gen() / 2, FIELDS[0].gen()]:
        with pytest.raises(swancert.InputError):
            certificate.word([[1, entry], [0, 1]])


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_sage_converts_our_objects_and_agrees_with_their_arithmetic(field):
    ours, chance = swancert.Field(field), random.Random(str(field))
    for _ in range(20):
        a, b, c, d = (ours.element([chance.randint(-9, 9), chance.randint(1, 9)]) for _ in range(4))
        m = ours.matrix([a, b, c, d])
        assert field(a) * field(b) - field(c) / field(d) == field(a * b - c / d)
        assert field(a) == a.sage() == a == field(a) == field.maximal_order()(a) != a.conjugate()
        assert field(a) + b == a + field(b) == a + b and ZZ(2) * a == a * ZZ(2) == a + a
        assert ZZ(a.norm()) == a * a.conjugate() == ZZ(a * a.conjugate())
        assert abs(CDF(a) - complex(a)) < 1e-9 and abs(abs(a) - abs(CDF(a))) < 1e-9
        assert a * QQ((1, 2)) == a / 2 and (a / 4).y == QQ((a.b, 8)) == (a / 4).y
        assert matrix(field, m) == m.sage() == matrix(m) and matrix(field, m)[0, 1] == m[0, 1]
        assert m == m.sage() == m and ours.matrix(m.sage()) == m != m.sage() + 1
        assert matrix(field, m) ** 3 == (m ** ZZ(3)).sage() and m.sage().det() == m.det()
        assert m.sage() * m == m * m.sage() == m * m and m[ZZ(1), ZZ(0)] == c
        assert ours.matrix(pari(m)) == m == ours.matrix(pari(m.sage()))


def test_every_kind_of_matrix_is_read_by_rows():
    field = QuadraticField(-23, "a")
    presentation = swancert.certify(field).presentation()
    rows = [[1, 1], [0, 1]]
    for given in [
        pari("[1,1;0,1]"),
        pari("[[1,1],[0,1]]"),
        matrix(ZZ, rows),
        matrix(QQ, rows, sparse=True),
        matrix(field.maximal_order(), rows),
        matrix(field, rows).rows(),
        matrix(field, rows).list(),
        SL(2, ZZ)(rows),
        GL(2, field)(rows),
        libgap(rows),
        sympy.Matrix(rows),
        numpy.array(rows),
    ]:
        assert presentation.word(given) == ((0, 1),), given


def test_every_kind_of_number_is_read_in_the_upper_half_plane():
    field, root = swancert.Field(-23), QuadraticField(-23, "a").gen()
    for given in [
        (1 + root) / 2,
        QQbar((1 + root) / 2),
        pari("quadgen(-23)"),
        pari("Mod(x, x^2 - x + 6)"),
        libgap.eval("(1 + Sqrt(-23))/2"),
        (1 + sympy.sqrt(-23)) / 2,
    ]:
        assert field.element(given) == field.w == given, given
        assert field.element(1 - given) == field.w.conjugate() != given


def test_what_could_be_misread_is_refused():
    certificate, rows = swancert.certify(QuadraticField(-23, "a")), [[1, 1], [0, 1]]
    for given in [
        pari("[[1,1]~,[0,1]~]"),
        pari("[1,1.0;0,1]"),
        pari("[1,quadgen(-20);0,1]"),
        pari("[1,Mod(1,5);0,1]"),
        pari("x^3 + x^2 + 1"),
        x**3 + x + 1,
        matrix(GF(5), rows),
        matrix(CDF, rows),
        matrix(ZZ, [[1, 1, 0, 1]]),
        SL(2, GF(5))(rows),
        [[1, x], [0, 1]],
        [FIELDS[0].gen(), FIELDS[0](1)],
        sympy.Matrix([1, 1, 0, 1]),
        sympy.Matrix([[1, sympy.Symbol("w")], [0, 1]]),
        numpy.array(rows, dtype=float),
        "1, a; 0, 1",
    ]:
        with pytest.raises(swancert.InputError):
            certificate.word(given)


def test_words_pass_to_the_abstract_group_and_back():
    presentation = swancert.certify(-20).presentation("sl2", simplify=True)
    group, word = presentation.sage(), swancert.Word([(0, 2), (2, -1), (1, 1)])
    element = group.gen(0) ** 2 / group.gen(2) * group.gen(1)
    assert group(word).Tietze() == word.evaluate(group.gens()).Tietze() == element.Tietze()
    assert swancert.Word(element) == word
    assert presentation.evaluate(element) == word.evaluate(presentation)


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_ideals_pass_to_sage_and_back(field):
    ours = swancert.Field(field)
    levels = ours.levels(9)
    theirs = [ideal for ideals in field.ideals_of_bdd_norm(9).values() for ideal in ideals]
    assert len(levels) == len(theirs) and set(levels) == set(map(ours.level, theirs))
    assert all(ours.level(level.sage()) == level for level in levels)
    assert ours.level(field.gen()) == ours.level(field.ideal(field.gen())) != ours.level(ZZ(2))
    for other in [
        field.ideal(QQ((1, 2))),
        QQ((1, 2)).n(),
        QuadraticField(-7, "b").primes_above(2)[0],
    ]:
        with pytest.raises(swancert.InputError):
            ours.level(other)


def test_sage_finds_the_eigenvalues_and_the_homology_of_a_subgroup():
    certificate = swancert.certify(-11)
    hecke = certificate.hecke("11.1", primes_up_to=5)
    roots = [operator.sage().roots()[0][0] for operator in hecke.operators]
    assert tuple(roots) == hecke.rational_systems[0].eigenvalues == (-1, -1, 0, 1, 1)
    invariants = certificate.presentation(level="3.1", simplify=True).sage().abelian_invariants()
    homology = certificate.homology(level="3.1")
    assert invariants.count(0) == homology.rank
    assert math.prod(filter(None, invariants)) == math.prod(homology.torsion)


def test_a_large_integer_is_placed_in_the_bounds_at_once():
    bounds = swancert.certify(-1_000_003, bounds_only=True).swan_squared_bounds
    assert ZZ(10) ** 20 not in bounds and ZZ(bounds[-1]) in bounds and QQ((1, 2)) not in bounds


def test_latex_gives_formulas():
    certificate = swancert.certify(-23)
    assert (
        latex(certificate.generators()[1]) == r"\begin{pmatrix} 1 & \omega \\ 0 & 1 \end{pmatrix}"
    )
    for value in objects(-23):
        if hasattr(value, "_repr_latex_"):
            assert "texttt" not in latex(value) and f"${latex(value)}$" == value._repr_latex_()


def repr_in_sage(field):
    return repr(field.sage())


@pytest.fixture
def no_collection():
    """PARI crashes if the collector frees earlier tests' objects in another thread than theirs."""
    gc.disable()
    yield
    gc.enable()


def test_the_sage_field_survives_a_pickle_a_copy_and_another_process(no_collection):
    field = FIELDS[1]
    values = objects(field)
    # A pool unpickles in a thread, and would hang if that failed.
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(pickle.loads, pickle.dumps(values)).result() == values
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        returned = pool.map_async(copy.deepcopy, values).get(300)
        assert pool.apply_async(repr_in_sage, [values[0].field]).get(300) == repr(field)
    for copies in [pickle.loads(pickle.dumps(values)), copy.deepcopy(values), returned]:
        assert copies == values
        for value, again in zip(values, copies, strict=True):
            if hasattr(value, "field"):
                assert again.field.sage() is field
            if isinstance(value, swancert.Face):
                assert again.corners()[0].sage().parent() is field
