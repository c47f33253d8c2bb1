"""Audits, against the program that comes with the package."""

import json

import pytest
from samples import program

import swancert


@pytest.mark.parametrize(
    ("table", "verdict"),
    [
        ("discriminant,S^2\n-23,16\n-20,20\n", "proved"),
        ("discriminant,S^2\n-23,16\n-20,21\n", "refuted"),
        ("discriminant,S^2\n-23,16\n-20,perhaps\n", "unjudged"),
    ],
)
def test_a_table_gets_the_verdict_and_the_words_of_the_program(table, verdict, tmp_path):
    path = tmp_path / "claims.csv"
    path.write_text(table)
    audit = swancert.audit(path)
    assert (audit.verdict, bool(audit)) == (verdict, verdict == "proved")
    assert audit.details == json.loads(program("audit", path, "--json"))
    assert str(audit) == program("audit", path).rstrip()
    assert swancert.audit(table).verdict == swancert.audit(table.encode()).verdict == verdict


def test_a_list_may_hold_faces_pairs_or_centres():
    faces = swancert.certify(-23).faces()
    pairs = [(face.lambda_, face.mu) for face in faces]
    coordinates = [[(number.a, number.b) for number in pair] for pair in pairs]
    for hemispheres in [faces, pairs, [face.centre for face in faces], coordinates]:
        assert swancert.audit(hemispheres, -23).verdict == "proved"
        assert swancert.audit(hemispheres[:-1], -23).verdict == "refuted"
    with pytest.raises(swancert.InputError, match="name the field"):
        swancert.audit(coordinates)


def test_keywords_say_what_the_data_does_not():
    table = "discriminant,mystery\n-23,16\n"
    assert swancert.audit(table, columns={"mystery": "S^2"})
    assert not swancert.audit(table, columns={"mystery": "S"})
    ranks = "discriminant,rank\n-23,3\n"
    assert swancert.audit(ranks, group="psl2", homology="abelianisation")
    assert not swancert.audit(ranks, group="psl2", homology="cuspidal")
    for keywords in [{"symmetry": "some"}, {"format": 3}, {"columns": ["S"]}, {"group": "sl3"}]:
        with pytest.raises(swancert.InputError):
            swancert.audit(table, **keywords)


@pytest.mark.parametrize(
    ("table", "advice"),
    [
        ("discriminant,S,Wert\n-23,4,7\n", "columns={'Wert': 'ignore'}"),
        ("discriminant,PSL2 rank\n-23,3\n", "homology='abelianisation'"),
        ("discriminant,S\n-23,4\n\nAll values are 2 less than they should be.\n", "ignore=['4']"),
    ],
)
def test_advice_names_keywords_that_settle_the_doubt(table, advice):
    audit = swancert.audit(table)
    assert audit.verdict == "unjudged" and advice in str(audit)
    assert "‹" not in str(audit) + str(audit.details)
    assert eval(f"swancert.audit(table, {advice})").verdict == "proved"


def test_a_table_without_a_header_is_read_as_the_keywords_say():
    table, header = "-40 3 [2^2]\n", ["discriminant", "rank", "torsion"]
    context = {"header": header, "group": "psl2", "homology": "abelianisation"}
    assert swancert.audit(table, **context, powers="copies").verdict == "proved"
    assert swancert.audit(table, **context, powers="orders").verdict == "refuted"
    claims = swancert.audit_claims(table, **context, powers="copies")
    assert "torsion" in claims and swancert.audit(claims).verdict == "proved"
    with pytest.raises(TypeError, match="no keyword 'heading'"):
        swancert.audit_claims(table, heading=header)


def test_a_level_is_that_of_the_rows():
    table, context = "discriminant,rank\n-3,1\n", {"group": "gl2", "homology": "cuspidal"}
    assert swancert.audit(table, **context, level="73.1").verdict == "proved"
    assert swancert.audit(table, **context).verdict == "refuted"
