"""Plane models in PyNiteFEA, and buckling loads from its elastic and geometric matrices.

Everything is in SI. A point is the complex number x + yj.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from Pynite import FEModel3D
from scipy.linalg import eigh

HELD = {"free": "", "pinned": "y", "guided": "r", "fixed": "yr"}
"""What each kind of end holds, on a bar that lies along x."""
_IN_PLANE = np.ix_([0, 1, 5, 6, 7, 11], [0, 1, 5, 6, 7, 11])
_SLENDERNESS = 1e4
"""Of every member over the frame's size: so slender that it hardly shortens."""


def plane_model(modulus, area, inertia):
    model = FEModel3D()
    model.add_material("steel", modulus, modulus / 2.6, 0.3, 0)
    model.add_section("section", area, inertia, inertia, inertia)
    return model


class Member(NamedTuple):
    start: complex
    end: complex
    rigidity: float
    force: float = 1
    """Compression, at a load factor of 1."""
    hinged: bool = False
    """At its start."""
    pressure: float = 0
    """Acts from the member's right, and stays normal to it. `force` must include its effect."""


class Segment(NamedTuple):
    """A stretch of a bar. One of negative length runs back towards the base."""

    length: float
    rigidity: float
    force: float = 1
    hinged: bool = False
    braced: bool = False
    """Whether a lateral support holds its top."""


def _node(point):
    return f"{round(point.real, 9) + 0.0},{round(point.imag, 9) + 0.0}"


def _matrices(member, size):
    """PyNite's elastic and geometric matrices, and the load stiffness of the pressure."""
    model = plane_model(member.rigidity, (_SLENDERNESS / size) ** 2, 1)
    for name, point in (("i", member.start), ("j", member.end)):
        model.add_node(name, point.real, point.imag, 0)
    model.add_member("m", "i", "j", "steel", "section")
    element = model.members["m"]
    # The pressure works on the area swept, whose second-order part is (u₁v₂ − u₂v₁)/2.
    swept = np.zeros((6, 6))
    swept[0, 4] = swept[4, 0] = 0.5
    swept[1, 3] = swept[3, 1] = -0.5
    geometric = member.force * element.Kg(1)[_IN_PLANE] - member.pressure * swept
    return element.Ke()[_IN_PLANE], geometric


def _lowest_factor(elements, held, size):
    """`elements` pairs each member with its two nodes; `held` lists (node, direction)."""
    numbers, placed = {}, []
    for index, (member, nodes) in enumerate(elements):
        freedoms = [(node, direction) for node in nodes for direction in "xyr"]
        if member.hinged:
            freedoms[2] = (index, "hinge")
        rows = [numbers.setdefault(freedom, len(numbers)) for freedom in freedoms]
        placed.append((np.ix_(rows, rows), _matrices(member, size)))
    elastic, geometric = np.zeros((2, len(numbers), len(numbers)))
    for place, (own_elastic, own_geometric) in placed:
        elastic[place] += own_elastic
        geometric[place] += own_geometric
    free = [number for freedom, number in numbers.items() if freedom not in held]
    kept = np.ix_(free, free)
    return 1 / eigh(geometric[kept], elastic[kept], eigvals_only=True)[-1]


def _divided(member, parts):
    points = [member.start + (member.end - member.start) * i / parts for i in range(parts + 1)]
    return [
        member._replace(start=start, end=end, hinged=member.hinged and not index)
        for index, (start, end) in enumerate(pairwise(points))
    ]


def frame_buckling(members, supports, parts=8):
    """The lowest load factor. `supports` maps a point to what it holds, out of "xyr"."""
    pieces = [piece for member in members for piece in _divided(member, parts)]
    held = {(_node(point), direction) for point, holds in supports.items() for direction in holds}
    size = max(abs(member.end - members[0].start) for member in members)
    return _lowest_factor([(p, (_node(p.start), _node(p.end))) for p in pieces], held, size)


def bar_buckling(segments, ends, parts=8):
    """The lowest load factor of a bar. `segments` run from the base, which `ends` names first.

    With the default forces, the factor is the critical load.
    """
    base, top = ends.split("-")
    pieces, height, held = [], 0, {(0, direction) for direction in "x" + HELD[base]}
    for length, rigidity, force, hinged, braced in segments:
        pieces += _divided(Member(height, height + length, rigidity, force, hinged), parts)
        height += length
        if braced:
            held.add((len(pieces), "y"))
    held |= {(len(pieces), direction) for direction in HELD[top]}
    size = sum(abs(segment.length) for segment in segments)
    return _lowest_factor([(piece, (i, i + 1)) for i, piece in enumerate(pieces)], held, size)
