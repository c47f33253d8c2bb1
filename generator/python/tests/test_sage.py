"""The methods that need Sage, in a real one."""

import pytest

import swancert

swancert.Field(-3).sage()

from sage.rings.complex_double import CDF  # noqa: E402
from sage.rings.number_field.number_field import NumberField, QuadraticField  # noqa: E402
from sage.rings.rational_field import QQ  # noqa: E402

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
    assert all(it.base_ring() is field and it.det() == 1 for it in matrices + certificate.sage())
    assert all(entry.is_integral() for it in matrices for entry in it.list())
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
