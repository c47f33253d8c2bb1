"""Every object is a value, and every slip is an error."""

import copy
import multiprocessing
import pickle
import pydoc
from fractions import Fraction

import pytest
from samples import objects

import swancert
from swancert import InputError, Word

CLASSES = [
    kind
    for kind in map(vars(swancert).get, swancert.__all__)
    if isinstance(kind, type) and not issubclass(kind, Exception)
]


@pytest.fixture(scope="module")
def values():
    return objects(-23)


def test_the_samples_have_every_class(values):
    assert set(CLASSES) <= set(map(type, values))


def test_equal_things_compare_equal_and_others_do_not(values):
    for index, again in enumerate(objects("Q(sqrt(-23))")):
        assert [at for at, value in enumerate(values) if value == again] == [index], again
        assert hash(again) == hash(values[index])


def test_all_survive_a_pickle_a_copy_and_another_process(values):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        returned = pool.map_async(copy.deepcopy, values).get(300)
    for copies in [pickle.loads(pickle.dumps(values)), copy.deepcopy(values), returned]:
        for value, again in zip(values, copies, strict=True):
            assert (again, hash(again), type(again)) == (value, hash(value), type(value))
            assert (str(again), repr(again)) == (str(value), repr(value))
            if isinstance(value, swancert.Face):
                assert again.corners() == value.corners()


def test_help_shows_every_attribute(values):
    for value in (value for value in values if type(value) in CLASSES):
        page = pydoc.plain(pydoc.render_doc(type(value)))
        for name in (name for name in dir(value) if not name.startswith("_")):
            member = getattr(type(value), name)
            assert f" {name}" in page
            assert member.__doc__ or f"`{name}`" in type(value).__doc__, (type(value), name)


def test_nothing_can_be_assigned(values):
    for value in (value for value in values if type(value) in CLASSES):
        for name in (name for name in dir(value) if not name.startswith("_")):
            with pytest.raises((AttributeError, TypeError)):
                setattr(value, name, None)


def test_entries_are_numbers():
    generators = swancert.certify(-23).presentation().generators
    assert all(generator.determinant() == 1 for generator in generators)
    assert not generators[0][1, 0] and generators[0][0, 1] and int(generators[0].trace()) == 2
    assert {1: "found"}[generators[0].a] == "found"


@pytest.mark.parametrize("group", ["gl2", "sl2", "pgl2", " GL2 "])
def test_the_group_that_was_asked_for_is_the_default(group):
    plain, asked = swancert.certify(-23), swancert.certify(-23, group)
    for certificate in [asked, pickle.loads(pickle.dumps(asked))]:
        assert certificate.homology() == plain.homology(group) != plain.homology()
        assert certificate.presentation() == plain.presentation(group)
        assert certificate.generators() == list(plain.presentation(group).generators)
        assert certificate.homology("psl2") == plain.homology()
        assert (certificate.group, certificate.text) == ("psl2", plain.text)


def test_the_bounds_are_a_range_that_never_searches():
    bounds = swancert.certify(-1_000_003, bounds_only=True).swan_squared_bounds
    plain = range(bounds.start, bounds.stop)
    assert isinstance(bounds, range) and bounds == plain == bounds and hash(bounds) == hash(plain)
    assert (len(bounds), bounds[-1], bounds[2:5]) == (len(plain), plain[-1], plain[2:5])
    assert Fraction(plain[-1]) in bounds and float(plain[-1]) in bounds
    for outside in [plain[-1] - Fraction(1, 2), 1e30, float("nan"), None, str(plain[0])]:
        assert outside not in bounds


FIELD = swancert.Field(-23)


@pytest.mark.parametrize(
    "slip",
    [
        lambda: FIELD.w + swancert.Field(-20).w,
        lambda: FIELD.w + 0.5,
        lambda: FIELD.w ** Fraction(1, 2),
        lambda: FIELD.element(FIELD.w / 2),
        lambda: FIELD.matrix("1, w; 0, 1") * Fraction(1, 2),
        lambda: FIELD.matrix("1, w; 0, 1") * swancert.Field(-20).matrix("1, w; 0, 1"),
        lambda: FIELD.matrix([1, 0, 0]),
        lambda: FIELD.matrix({1, 2, 3, 4}),
        lambda: FIELD.matrix(b"1001"),
        lambda: FIELD.matrix(["10", "01"]),
        lambda: FIELD.matrix(None),
        lambda: Word([1, -2]),
        lambda: Word([(-1, 1)]),
        lambda: Word([(8, 1)]).evaluate(swancert.certify(-23).presentation()),
        lambda: swancert.certify(-23, True),
        lambda: swancert.certify(-23).homology(True),
        lambda: swancert.certify(-23).export(None),
        lambda: swancert.certify(-23).presentation().text(3),
        lambda: swancert.certify(-(10**5000)),
    ],
)
def test_a_slip_is_an_input_error(slip):
    with pytest.raises(InputError):
        slip()


def test_a_flat_list_is_read_by_rows():
    assert FIELD.matrix([1, (0, 1), 0, 1]) == FIELD.matrix("1, w; 0, 1")


def test_huge_powers_of_a_word_are_exact_or_refused():
    assert Word([(0, 1), (1, 1), (0, -1)]) ** 10**40 == ((0, 1), (1, 10**40), (0, -1))
    with pytest.raises(swancert.PastLimit):
        Word([(0, 1), (1, 1)]) ** 10**40
