"""Objects of every class, and the program that they are compared with."""

import subprocess
import sys
from pathlib import Path

import swancert


def program(*arguments):
    """The output of the swancert that comes with the package."""
    command = [Path(sys.executable).parent / "swancert", *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8").stdout


def objects(field):
    """No two of them are equal."""
    certificate = swancert.certify(field)
    raw, homology = certificate.presentation(), certificate.homology()
    hecke = certificate.hecke("24.3", primes_up_to=13)
    return [
        certificate,
        certificate.extended(),
        swancert.certify(field, "gl2"),
        swancert.certify(field, bounds_only=True),
        certificate.swan_squared_bounds,
        certificate.bounds(),
        certificate.field,
        certificate.field.w,
        certificate.singular_points()[0],
        certificate.singular_points()[0].y,
        *certificate.faces()[-2:],
        *raw.generators[-2:],
        *raw.relators[-2:],
        raw,
        raw.simplified(),
        raw.certificate(),
        raw.simplified().certificate(),
        certificate.presentation("extended"),
        homology,
        homology.abelianisation,
        certificate.homology("sl2"),
        certificate.homology(rank_only=True),
        *certificate.field.levels(2),
        certificate.presentation(level="2.1"),
        certificate.homology(level="2.1"),
        hecke,
        hecke.operators[0],
        hecke.rational_systems[0],
        swancert.audit(certificate.faces()),
        swancert.audit(certificate.faces()[1:]),
    ]
