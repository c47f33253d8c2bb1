"""Certificates of presentations, written and read."""

import pickle

import pytest
from samples import program

import swancert


@pytest.mark.parametrize("simplify", [False, True])
@pytest.mark.parametrize("group", ["psl2", "sl2", "pgl2", "gl2", "extended"])
def test_a_presentation_comes_back_from_its_certificate(group, simplify):
    presentation = swancert.certify(-20).presentation(group, simplify=simplify)
    text = presentation.text("certificate")
    flags = ["--group", group, "--format", "certificate", *["--simplify"] * simplify]
    assert text == program("presentation", -20, *flags)
    certificate = swancert.verify(text)
    assert certificate == presentation.certificate() == pickle.loads(pickle.dumps(certificate))
    assert certificate.has_presentation and certificate != swancert.certify(-20, group)
    assert (certificate.text, certificate.default_group) == (text, group)
    stated = certificate.presentation()
    assert stated == presentation == pickle.loads(pickle.dumps(stated))
    assert (repr(stated), str(stated)) == (repr(presentation), str(presentation))
    assert certificate.generators() == list(presentation.generators)
    assert certificate.word("1, w; 0, 1") == presentation.word("1, w; 0, 1")


def test_it_proves_the_floor_too_and_serves_other_groups():
    plain = swancert.certify(-23)
    certificate = plain.presentation("sl2", simplify=True).certificate()
    assert (certificate.swan_squared, certificate.faces()) == (16, plain.faces())
    assert certificate.presentation("gl2") == plain.presentation("gl2")
    assert "presentation" in repr(certificate) and not plain.has_presentation


def with_relators(change):
    """The certificate at -23, with the lines of its relators changed."""
    text = swancert.certify(-23).presentation().text("certificate")
    head, opening, rest = text.rpartition("relators: [\n")
    lines = rest.splitlines(keepends=True)
    return head + opening + "".join(change(lines[:-3]) + lines[-3:])


def test_a_dropped_relator_is_rejected():
    with pytest.raises(swancert.Rejected) as caught:
        swancert.verify(with_relators(lambda lines: lines[1:]))
    assert caught.value.rule == "presentation.stabiliser"


def test_another_programs_presentation_is_never_replaced_by_ours():
    text, ours = with_relators(lambda lines: lines[::-1]), swancert.certify(-23).presentation()
    theirs = swancert.verify(text).presentation()
    assert theirs.relators == ours.relators[::-1] and theirs != ours
    assert pickle.loads(pickle.dumps(theirs)) == theirs and theirs.text("certificate") == text
    assert all(theirs.evaluate(relator).is_scalar() for relator in theirs.relators)
    assert str(theirs.relators[0]) in str(theirs) and theirs.raw_indices is None
    for method in [
        lambda: theirs.word("1, w; 0, 1"),
        lambda: theirs.text("gap"),
        theirs.simplified,
    ]:
        with pytest.raises(swancert.NotApplicable, match="computes another"):
            method()
