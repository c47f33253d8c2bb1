"""The installed package, without Sage."""

import gzip
import multiprocessing
import pickle
import random
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import swancert


@pytest.fixture(scope="module")
def certificate():
    return swancert.certify(-23)


@pytest.mark.parametrize("name", [-20, 20, "-20", "Q(sqrt(-5))", "x^2+5", swancert.Field(-20)])
def test_names_of_a_field(name):
    assert swancert.certify(name).discriminant == -20


@pytest.mark.parametrize("name", [-12, 0, "Q(sqrt(5))", -23.0, True, None, 10**30])
def test_what_names_no_field(name):
    with pytest.raises(swancert.InputError):
        swancert.certify(name)


def test_every_source_gives_the_same_certificate(certificate, tmp_path):
    text, path = certificate.text, tmp_path / "disc-23.ron.gz"
    path.write_bytes(gzip.compress(text.encode()))
    for source in [text, text.encode(), text.encode("utf-16"), text.encode("utf-16-be"), path]:
        again = swancert.verify(source)
        assert (again.text, again.j, again.swan_squared) == (text, 18, 16)
    assert pickle.loads(pickle.dumps(certificate)).face_count == 11


def test_rejected_is_told_from_not_judged(certificate, tmp_path):
    with pytest.raises(swancert.Rejected) as caught:
        swancert.verify(certificate.text.replace("swan_squared: Some(16)", "swan_squared: Some(9)"))
    assert pickle.loads(pickle.dumps(caught.value)).rule == "floor.claims"
    assert not isinstance(caught.value, swancert.NotJudged)
    newer = certificate.text.replace("version: 1", "version: 9")
    for source in ["", certificate.text[:-9], newer, "disc-23.ron", tmp_path / "absent.ron"]:
        with pytest.raises(swancert.NotJudged):
            swancert.verify(source)
    with pytest.raises(swancert.PastLimit, match="bounds_only=True"):
        swancert.certify(-1_000_001_999)


def test_without_a_floor_nothing_is_claimed_of_it():
    bounds = swancert.verify(swancert.certify(-388, bounds_only=True).text)
    assert (bounds.is_conditional, bounds.swan_squared, bounds._repr_svg_()) == (True, None, None)
    assert 47**2 in bounds.swan_squared_bounds
    assert "Martin's theorem" in repr(bounds)
    for method in [bounds.faces, bounds.generators, bounds.presentation, bounds.homology]:
        with pytest.raises(swancert.NotApplicable):
            method()


def test_the_extended_group_does_not_stand_in_for_psl2():
    extended = swancert.certify(-20).extended()
    assert (extended.swan_squared, extended.j, extended.face_count) == (None, None, None)
    assert (
        max(face.curvature_squared for face in extended.faces()) == extended.extended_swan_squared
    )
    assert extended.presentation().group == "extended"
    with pytest.raises(swancert.NotApplicable):
        extended.presentation("psl2")


def test_the_faces_tile_the_plane_exactly(certificate):
    area = Fraction(0)
    for face in certificate.faces():
        corners = face.corners()
        following = corners[1:] + corners[:1]
        area += sum(p.x * q.y - p.y * q.x for p, q in zip(corners, following, strict=True)) / 2
        centre = face.centre
        reach = max(
            (corner.x - centre.x) ** 2 + 23 * (corner.y - centre.y) ** 2 for corner in corners
        )
        assert reach <= Fraction(1, face.curvature_squared)
    assert area == Fraction(1, 2)


@pytest.mark.parametrize("simplify", [False, True])
def test_words_multiply_out(certificate, simplify):
    presentation = certificate.presentation("sl2", simplify=simplify)
    chance, identity = random.Random(1), certificate.field.matrix([[1, 0], [0, 1]])
    matrix = identity
    for _ in range(12):
        matrix *= chance.choice(presentation.generators)
    product = identity
    for index, exponent in presentation.word(matrix):
        it = presentation.generators[index]
        for _ in range(abs(exponent)):
            product *= it if exponent > 0 else swancert.Matrix(it.d, -it.b, -it.c, it.a)
    assert product == matrix == certificate.field.matrix(repr(matrix))


@pytest.mark.parametrize("matrix", ["2, 0; 0, 1", "1, 1/2; 0, 1", [[1, 0.5], [0, 1]], [[1, 0, 0]]])
def test_a_matrix_outside_the_group_is_refused(certificate, matrix):
    with pytest.raises(swancert.InputError):
        certificate.word(matrix)


def test_a_notebook_gets_pictures_and_formulas(certificate):
    assert ElementTree.fromstring(certificate._repr_svg_()).tag.endswith("svg")
    assert r"\omega" in certificate.generators()[1]._repr_latex_()
    assert r"\langle g_1" in certificate.presentation(simplify=True)._repr_latex_()
    assert r"\mathbb{Z}^{3}" in certificate.homology()._repr_latex_()


def test_ctrl_c_from_another_thread_stops_long_work():
    # The timer can run only if the GIL is free. Left alone, this field takes minutes.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        swancert.certify(-1_000_003)
    for _ in range(600):
        used = time.process_time()
        time.sleep(0.2)
        if time.process_time() - used < 0.01:
            return
    pytest.fail("the work went on")


def swan_squared(field):
    return swancert.certify(field).swan_squared


def test_a_forked_process_can_work_too(certificate):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map_async(swan_squared, [-23, -20]).get(300) == [16, 20]


def test_both_programs_come_with_it(certificate, tmp_path):
    programs = Path(sys.executable).parent
    subprocess.run([programs / "swancert", "generate", "-23"], cwd=tmp_path, check=True)
    subprocess.run([programs / "swancert-verify", "disc-23.ron"], cwd=tmp_path, check=True)
    assert (tmp_path / "disc-23.ron").read_text() == certificate.text


def test_integers_are_exact_at_any_size(certificate):
    assert certificate.word([[1, (10**40, -1)], [0, 1]]) == ((0, 10**40), (1, -1))
