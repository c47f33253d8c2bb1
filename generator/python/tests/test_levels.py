"""Congruence subgroups and Hecke operators, against the program and published values."""

import json
import pickle

import pytest
from samples import program

import swancert
from swancert import InputError, NotApplicable, PastLimit


@pytest.fixture(scope="module")
def certificate():
    return swancert.certify(-3)


def test_every_name_gives_the_same_level(certificate):
    field = certificate.field
    level = field.level("73.1")
    for name in ["(73, 8 + w)", "8 + w", 8 + field.w, [73, 8 + field.w], [(8, 1)], level]:
        assert field.level(name) == level
    assert (repr(level), level.norm, level.index) == ("73.1 = (73, 8 + w)", 73, 74)
    assert field.level(2).label == "4.1" and field.level("73.2") != level
    assert [level.label for level in field.levels(7)] == ["1.1", "3.1", "4.1", "7.1", "7.2"]


def test_a_level_has_as_many_residues_as_its_norm():
    field = swancert.Field(-20)
    for level in field.levels(12):
        side = range(level.norm)
        assert sum(a + b * field.w in level for a in side for b in side) == level.norm
        assert all(generator * field.w in level for generator in level.generators)
        assert field.w / 2 not in level


@pytest.mark.parametrize("name", [73.1, (73, 1), "5.1", "73.3", 0, [], None, "w/2"])
def test_what_names_no_level(certificate, name):
    with pytest.raises(InputError):
        certificate.field.level(name)


def test_other_fields_groups_and_sizes_are_refused(certificate):
    with pytest.raises(InputError, match="belongs to"):
        certificate.homology(level=swancert.Field(-4).level(3))
    with pytest.raises(NotApplicable):
        certificate.homology("extended", level=2)
    with pytest.raises(NotApplicable):
        certificate.presentation(level=2).certificate()
    for work in [
        lambda: certificate.homology(level=30_000),
        lambda: certificate.presentation(level=10**5000),
        lambda: certificate.hecke(primes_up_to=10**30),
        lambda: certificate.field.levels(10**9),
    ]:
        with pytest.raises(PastLimit):
            work()


def test_homology_is_that_of_the_program(certificate):
    homology = certificate.homology("sl2", level="73.1")
    assert (homology.level.label, homology.rank, homology.torsion) == ("73.1", 1, [3, 12])
    assert str(homology) == program("homology", -3, "--group", "sl2", "--level", "73.1").rstrip()
    assert "not itself certified" in str(homology) and certificate.homology().level is None
    assert certificate.homology("sl2", level="73.2") != homology
    assert certificate.homology("gl2", level="73.1", rank_only=True).cuspidal_rank == 1


@pytest.mark.parametrize("simplify", [False, True])
def test_a_subgroup_has_a_presentation_and_words(simplify):
    certificate = swancert.certify(-20, "sl2")
    level = certificate.field.level("3.1")
    subgroup = certificate.presentation(level=level, simplify=simplify)
    assert subgroup.level == level and subgroup == pickle.loads(pickle.dumps(subgroup))
    assert all(generator[1, 0] in level for generator in subgroup.generators)
    assert all(subgroup.evaluate(relator) == 1 for relator in subgroup.relators)
    matrix = certificate.field.matrix([1, 0, level.generators[1], 1])
    assert certificate.word(matrix, level=level, simplify=simplify).evaluate(subgroup) == matrix
    with pytest.raises(InputError):
        subgroup.word("1, 0; 1, 1")


def test_hecke_operators_are_those_of_the_program(certificate):
    hecke, command = certificate.hecke("73.1"), ["hecke", -3, "--level", "73.1"]
    # These are the first eigenvalues of the newform 2.0.3.1-73.1-a, from Cremona's bianchi-progs.
    assert hecke.rational_systems[0].eigenvalues[:4] == (-2, -1, -4, 2)
    assert str(hecke) == program(*command).rstrip()
    assert hecke.latex() == program(*command, "--format", "latex")
    line = json.loads(program(*command, "--json"))
    assert hecke.dimension == line["dimension"] == 1
    for operator, theirs in zip(hecke.operators, line["operators"], strict=True):
        assert (operator.prime.label, operator.squared) == (theirs["prime"], theirs["squared"])
        assert operator.polynomial == tuple(map(int, theirs["polynomial"]))
