import math

import numpy as np
import pytest
from pytest import approx

from bridgecad.geometry.tendon_path import Fan, ParabolicPath, lengths_and_turns

SPAN, DRAPE = 20_000.0, 1500.0
X = np.linspace(0, SPAN, 401)
FANNED = ParabolicPath(SPAN, 1700, 200, 900, 0.25, 300, Fan(-400, 2000, 4000))


def pieces(path, x=X):
    return lengths_and_turns(path.points(x), path.directions(x))


def test_a_parabola_has_a_quarter_of_its_drape_at_the_quarter_points():
    points = ParabolicPath(SPAN, 1700, 200).points(np.linspace(0, SPAN, 5))
    assert points[:, 2] == approx([1700, 575, 200, 575, 1700])


@pytest.mark.parametrize("lean", [0, 0.4])
def test_length_angle_and_radius_of_a_parabola_in_a_web(lean):
    """In a leaning web the curve is the same parabola, with its drape measured along the web."""
    lengths, turns = pieces(ParabolicPath(SPAN, 200 + DRAPE, 200, 500, lean))
    drape = DRAPE * math.hypot(1, lean)
    slope = 4 * drape / SPAN
    assert lengths.sum() == approx(SPAN / 2 * (math.hypot(1, slope) + math.asinh(slope) / slope))
    assert turns.sum() == approx(2 * math.atan(slope))
    assert (lengths / turns).min() == approx(SPAN**2 / (8 * drape), rel=1e-4)


def test_a_straight_tendon_does_not_turn():
    lengths, turns = pieces(ParabolicPath(SPAN, 300, 300, 500, 0.3))
    assert (lengths.sum(), turns.sum()) == approx((SPAN, 0))


def test_directions_are_the_derivative_of_the_points():
    x = np.linspace(-400, SPAN + 400, 97)
    chords = FANNED.points(x + 0.01) - FANNED.points(x - 0.01)
    chords /= np.linalg.norm(chords, axis=1, keepdims=True)
    assert FANNED.directions(x) == approx(chords, abs=1e-6)


def test_a_fan_reaches_its_spread_at_both_anchorages_and_ends_in_the_web():
    _, y, z = FANNED.points([-400, 4000, SPAN / 2, SPAN - 4000, SPAN + 400]).T
    assert y - (900 + 0.25 * z) == approx([300, 0, 0, 0, 300])


def test_a_fan_turns_once_at_each_end():
    """The tangents of a parabola meet at its middle: 3400 from the anchorage here."""
    lengths, turns = pieces(ParabolicPath(SPAN, 300, 300, spread=300, fan=FANNED.fan))
    assert turns.sum() == approx(2 * math.atan(300 / 3400))
    assert (turns / lengths).max() == approx(300 / 3400 / 2000, rel=1e-3)


def test_projection_along_the_web():
    assert FANNED.at_height([-400, 5000, SPAN / 2], 1000) == approx([1450, 1150, 1150])
