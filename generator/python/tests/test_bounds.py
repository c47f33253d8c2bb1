"""Swan's number without a floor, against floors and against the program."""

import json

import pytest
from samples import program

import swancert


@pytest.mark.parametrize("discriminant", [-3, -23, -388, -1_999_999_995])
def test_the_values_and_words_are_those_of_the_program(discriminant):
    bounds = swancert.bounds(discriminant)
    line = json.loads(program("bounds", discriminant, "--json"))
    assert {key: getattr(bounds, key) for key in line} == line
    assert str(bounds) == program("bounds", discriminant).rstrip()


@pytest.mark.parametrize("group", ["psl2", "gl2", "extended"])
@pytest.mark.parametrize("discriminant", [-4, -23, -84, -388])
def test_the_floor_lies_within_them(discriminant, group):
    certificate, bounds = (
        swancert.certify(discriminant, group),
        swancert.bounds(discriminant, group),
    )
    square = certificate.swan_squared or certificate.extended_swan_squared
    assert bounds.swan_squared_at_least <= square <= bounds.swan_squared_at_most
    assert bounds == certificate.bounds() and bounds.group == certificate.group


def test_the_closed_form_gives_a_large_field_exactly():
    # The least prime of 1999999995 is 3, and (1999999995 - 3·3²)/(4·3) = 166666664.
    assert swancert.bounds(-1_999_999_995).swan_squared == 166_666_664**2
    assert swancert.bounds(-23).swan_squared is None
