"""What programs written for the first release rely on."""

import base64
import pickle
from fractions import Fraction

import swancert

# A generator, a singular point, a relator and the cuspidal homology at -23, as it pickled them.
PICKLE = """
gASVaAEAAAAAAABdlCiME3N3YW5jZXJ0LmFyaXRobWV0aWOUjAZNYXRyaXiUk5QpgZRdlChoAYwHRWxlbWVudJSTlCmBlF2U
KGgBjAVGaWVsZJSTlCmBlH2UKIwGX2dpdmVulE6MDGRpc2NyaW1pbmFudJRK6f///3ViSwFLAGViaAcpgZRdlChoDEsASwFl
YmgHKYGUXZQoaAxLAEsAZWJoBymBlF2UKGgMSwFLAGViZWJoAYwFUG9pbnSUk5QpgZRdlChoDIwJZnJhY3Rpb25zlIwIRnJh
Y3Rpb26Uk5RLAUsEhpRSlGgcSwFLBIaUUpRlYowVc3dhbmNlcnQucHJlc2VudGF0aW9ulIwEV29yZJSTlChLAEsBhpRLAUsB
hpRLAEr/////hpRLAUr/////hpR0lIWUgZSMEXN3YW5jZXJ0LmhvbW9sb2d5lIwMQWJlbGlhbkdyb3VwlJOUKYGUXZQoSwBd
lIwBMJRoMWViZS4=
"""


def test_its_pickles_load():
    matrix, point, relator, group = pickle.loads(base64.b64decode(PICKLE))
    field = swancert.Field(-23)
    assert (matrix, point) == (field.matrix("1, w; 0, 1"), field.w / 2)
    assert relator == swancert.Word([(0, 1), (1, 1), (0, -1), (1, -1)])
    assert group == swancert.certify(field).homology().cuspidal


def test_its_modules_and_types_remain():
    from swancert.arithmetic import Element, Field, Matrix, Point  # noqa: F401
    from swancert.certificate import Certificate, Face, certify, verify  # noqa: F401
    from swancert.homology import AbelianGroup, Homology  # noqa: F401
    from swancert.presentation import Presentation, Word  # noqa: F401

    certificate = certify(-40)
    word, w = certificate.word("1, w; 0, 1"), certificate.field.element("w")
    assert word + word == word * 2 == ((1, 1), (1, 1)) and word[0] == (1, 1)
    assert w + (1, 1) == w * 2 + "1" and isinstance(w.over(2).y, Fraction)
    assert certificate.homology().torsion == [2, 2] and certificate.generators()[1][0][1] == w
