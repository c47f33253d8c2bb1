"""The algebraic laws, on seeded random numbers, matrices and words."""

import cmath
import math
import random
from fractions import Fraction

import pytest

import swancert
from swancert import Element, Field, InputError, Point, Word

ROUNDS = 60
FIELDS = [Field(discriminant) for discriminant in [-3, -4, -20, -23, -1_000_003]]
GROUPS = ["sl2", "psl2", "gl2", "pgl2", "extended"]


@pytest.fixture
def chance(request):
    return random.Random(request.node.name)


def whole(chance):
    """Small values are frequent, so that zeros, units and equal values occur."""
    size = chance.choice([1, 1, 9, 10**30])
    return chance.randint(-size, size)


def element(chance, field):
    return Element(field, whole(chance), whole(chance))


def number(chance, field):
    """An element, a point, an integer or a fraction."""
    top, bottom = element(chance, field), chance.randint(1, 6)
    return chance.choice([top, top.over(bottom), top.a, Fraction(top.a, bottom)])


def matrix(chance, field):
    return field.matrix([element(chance, field) for _ in range(4)])


def word(chance, count):
    return Word(
        (chance.randrange(count), chance.randint(-2, 2)) for _ in range(chance.randrange(5))
    )


def same(left, right):
    return left == right and right == left and not left != right and hash(left) == hash(right)  # noqa: SIM202


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_numbers_form_a_field_with_the_rationals_inside(chance, field):
    assert same((2 * field.w - field.discriminant % 2) ** 2, field.discriminant)
    for _ in range(ROUNDS):
        x, y, z = element(chance, field), number(chance, field), number(chance, field)
        assert same(x + y, y + x) and same(x * y, y * x) and same(x - y, -(y - x))
        assert same((x + y) + z, x + (y + z)) and same((x * y) * z, x * (y * z))
        assert same(x * (y + z), x * y + x * z) and same(x + 0, x) and same(1 * x, x)
        assert same(x - x, 0) and not x - x and bool(x) == (x != 0) and x + 1 != x
        assert same((x * y).conjugate(), x.conjugate() * y.conjugate())
        assert same(x * x - x.trace() * x + x.norm(), 0)
        assert cmath.isclose(complex(x * y), complex(x) * complex(y))
        assert same(field.element(repr(x)), x) and same(x.over(1), x)
        assert isinstance(x * x + 1, Element) and isinstance(x / 1, Point)
        if x:
            assert same(y / x * x, y) and same(x**-2 * x**5, x * x * x) and same(x * ~x, 1)
            assert x.is_unit() == (1 / x).is_integral()
        else:
            with pytest.raises(ZeroDivisionError):
                y / x


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_matrices_form_an_algebra(chance, field):
    for _ in range(ROUNDS):
        a, b, c = (matrix(chance, field) for _ in range(3))
        scalar = element(chance, field)
        assert same((a * b) * c, a @ (b @ c)) and same(a * (b + c), a * b + a * c)
        assert same((a * b).det(), a.det() * b.det()) and same((a * b).trace(), (b * a).trace())
        assert same((a * b).transpose(), b.transpose() * a.transpose())
        assert same(a**2 - a.trace() * a + a.det(), 0) and same(a * a.adjugate(), a.det())
        assert same(scalar * a, a * scalar) and same(2 * a, a + a) and same(1 - a, -(a - 1))
        assert same(a**0, 1) and same(a**3, a * a * a) and not a - a and a + 1 != a
        assert [a[i, j] for i in (0, 1) for j in (0, 1)] == a.list() == [*a[0], *a[1]]
        assert same(field.matrix(repr(a)), a)
        if not a.det().is_unit():
            with pytest.raises(InputError, match="not a unit"):
                a.inverse()


def test_words_form_a_free_group(chance):
    for _ in range(10 * ROUNDS):
        u, v, w = (word(chance, 3) for _ in range(3))
        i, j = chance.randint(-4, 4), chance.randint(-4, 4)
        assert same((u * v) * w, u * (v * w)) and same(~(u * v), v**-1 * u.inverse())
        assert same(u * ~u, Word()) and u * ~u == 1 and same(u**i * u**j, u ** (i + j))
        assert same(math.prod([u, v, w]), u * v * w)
    assert Word([(0, 1)]) * Word([(1, 1)]) != Word([(1, 1)]) * Word([(0, 1)]) != 1


@pytest.mark.parametrize("group", GROUPS)
@pytest.mark.parametrize("discriminant", [-3, -4, -20])
def test_evaluation_is_a_homomorphism_that_word_inverts(chance, discriminant, group):
    presentation = swancert.certify(discriminant, group).presentation()
    count = len(presentation.generators)

    def agree(left, right):
        return left == right if group in ("sl2", "gl2") else left.is_proportional(right)

    identity = presentation.evaluate(Word())
    assert identity == 1 and not agree(presentation.generators[0], identity)
    assert all(agree(relator.evaluate(presentation), identity) for relator in presentation.relators)
    for _ in range(8):
        u, v = word(chance, count), word(chance, count)
        a, b = u.evaluate(presentation), v.evaluate(presentation)
        assert agree((u * v).evaluate(presentation), a * b)
        assert agree((~u).evaluate(presentation) * a, identity)
        assert agree(presentation.word(a).evaluate(presentation), a)
        if group != "extended":
            assert a**-3 * a**2 == ~a == (~u).evaluate(presentation.generators)
