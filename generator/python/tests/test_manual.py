"""The examples of docs/python.md, as the installed package carries them."""

import doctest
from importlib.metadata import metadata

import swancert

PLAIN, IN_SAGE = metadata("swancert").get_payload().split("## In Sage")


def run(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "the manual", None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_first_examples():
    run(PLAIN, {})


def test_the_examples_in_sage():
    swancert.Field(-3).sage()
    from sage.rings.number_field.number_field import QuadraticField

    run(IN_SAGE, {"swancert": swancert, "QuadraticField": QuadraticField})
