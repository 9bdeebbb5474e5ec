import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from shapely import Point, Polygon

from bridgecad.geometry.bars import (
    BarSet,
    Spirals,
    across,
    along,
    bent,
    closed_link,
    spread,
    with_mirror,
)


def bars(corners, diameter=16, radius=56):
    return BarSet("name", "role", diameter, None, corners, radius, lap=800, stock=12_000)


def flat(shape, **sizes):
    return bars(across(shape, np.array([0.0])), **sizes)


def link(loop, radius=40, tail=96):
    return closed_link(np.array([loop], dtype=float), radius, tail)[0]


def test_cut_length_of_a_bar_with_two_square_bends():
    bar = flat([(0, 300), (0, 0), (2000, 0), (2000, 300)])
    straights = 2 * (300 - 56) + 2000 - 2 * 56
    assert bar.lengths == approx([straights + math.pi * 56])
    assert not bar.closed


def test_cut_length_of_a_rectangular_link():
    """Four straights, three quarter circles, two 135° arcs and two tails."""
    bar = flat(link([(0, 900), (400, 900), (400, 0), (0, 0)]), radius=40)
    straights = 2 * (400 - 80) + 2 * (900 - 80)
    assert bar.lengths == approx([straights + 40 * math.radians(3 * 90 + 2 * 135) + 2 * 96])
    assert np.degrees(bar.turns[0]) == approx([135, 90, 90, 90, 135])
    assert bar.closed


@pytest.mark.parametrize("lean", [-250, 0, 250])
def test_both_hooks_wrap_the_bar_in_the_corner_and_point_into_the_link(lean):
    loop = [(lean, 900), (400 + lean, 900), (400, 0), (0, 0)]
    vertices = bent(link(loop), 40)
    # Where a bar in the corner lies: one bend radius from both legs.
    centre = Point(lean + 40 * (math.hypot(900, lean) - lean) / 900, 860)
    on_hooks = [Point(vertex[:2]) for vertex in (*vertices[1:3], *vertices[-3:-1])]
    assert [centre.distance(point) for point in on_hooks] == approx([40] * 4)
    for tip, tangent in ((vertices[0], vertices[1]), (vertices[-1], vertices[-2])):
        assert math.dist(tip[:2], tangent[:2]) == approx(96)
        assert Polygon(loop).contains(Point(tip[:2]))


def test_the_drawn_bar_is_as_long_as_the_scheduled_one():
    shape = link([(200, 900), (600, 900), (400, 0), (0, 0)])
    drawn = 0
    for (*start, bulge), (*end, _) in pairwise(bent(shape, 40)):
        half = 2 * math.atan(abs(bulge))
        drawn += math.dist(start, end) * (half / math.sin(half) if half else 1)
    assert flat(shape, radius=40).lengths == approx([drawn])


@pytest.mark.parametrize(
    ("length", "laps"), [(500, 0), (12_000, 0), (12_001, 1), (23_200, 1), (23_201, 2), (81_000, 7)]
)
def test_long_bars_are_lapped_from_stock(length, laps):
    bar = bars(along([(0, 0)], 0, length))
    pieces = bar.pieces(0)
    assert (bar.laps[0], len(pieces)) == (laps, laps + 1)
    assert (pieces[0][0], pieces[-1][1]) == (0, length)
    assert all(end - start <= 12_000 for start, end in pieces)
    assert [a[1] - b[0] for a, b in pairwise(pieces)] == [800] * laps


def test_mass_is_that_of_the_steel_with_its_laps():
    three = bars(along([(0, 0), (100, 0), (200, 0)], 0, 20_000), diameter=25)
    assert three.mass == approx(3 * 20.8 * 7850 * math.pi * 0.0125**2, rel=1e-3)


def test_a_spiral_is_a_helix_with_two_flat_turns():
    spirals = Spirals(
        "name", "role", diameter=16, pitch=60, coil=416, turns=7, count=4, lap=800, stock=12_000
    )
    angle = np.linspace(0, 7 * math.tau, 20_000)
    helix = np.column_stack([200 * np.cos(angle), 200 * np.sin(angle), 60 * angle / math.tau])
    length = np.linalg.norm(np.diff(helix, axis=0), axis=1).sum() + 2 * math.pi * 400
    assert (spirals.length, spirals.height) == approx((length, 420))
    assert spirals.mass == approx(4 * length * 7850e-9 * math.pi * 8**2, rel=1e-3)


@pytest.mark.parametrize(
    ("end", "expected"),
    [(600, [0, 200, 400, 600]), (601, [0, 150.25, 300.5, 450.75, 601]), (20, [10])],
)
def test_spread_never_exceeds_the_spacing(end, expected):
    assert spread(0, end, 200) == approx(expected)


def test_where_bars_cross_a_plane():
    sloping = np.array([[(0.0, 0, 100), (1000, 400, 100)]])
    both = bars(with_mirror(sloping, 1, about=500))
    assert both.crossing(250).tolist() == [[100, 100], [900, 100]]
    assert len(both.crossing(1500)) == 0
