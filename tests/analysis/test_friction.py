import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bridgecad.analysis.friction import Jacking

EP = 195_000.0


def arc(length, angle, pieces=200):
    return np.full(pieces, length / pieces), np.full(pieces, angle / pieces)


def draw_in(tendon, lengths):
    """The shortening of the strand at lock-off: the area between the two curves, over Ep."""
    lost = tendon.jacked - tendon.locked_off
    return lengths @ (lost[:-1] + lost[1:]) / 2 / EP


def test_utm_example():
    """Universiti Teknologi Malaysia, course SAB 4323, example 4.3: the set reaches the far end."""
    tendon = Jacking(1239, 0.25, 0.0017e-3, 5, EP).from_start(*arc(20_000, 8 * 558 / 20_000))
    forces = tendon.locked_off[[0, 100, 200]] * 2850 / 1000
    assert forces == approx([3111.9, 3270.1, 3214.8], rel=0.005)


def test_friction_elongation_and_set_on_a_circular_arc():
    """With f = f0 exp(-k x), a set that reaches l has the area 2 f0 ((1 - e)/k - l e), e = f/f0."""
    rate, reach = 0.2 * 0.3 / 60_000 + 1e-6, 21_100
    left = math.exp(-rate * reach)
    anchor_set = 2 * 1400 * ((1 - left) / rate - reach * left) / EP
    tendon = Jacking(1400, 0.2, 1e-6, anchor_set, EP).from_start(*arc(60_000, 0.3))
    x = np.linspace(0, 60_000, 201)
    jacked = 1400 * np.exp(-rate * x)
    assert tendon.jacked == approx(jacked)
    assert tendon.elongation == approx((jacked[0] - jacked[-1]) / rate / EP)
    assert tendon.locked_off == approx(np.where(x < reach, 2800 * left - jacked, jacked))


@pytest.mark.parametrize(("stress", "jacks"), [("from_start", 1), ("from_both_ends", 2)])
def test_without_friction_the_set_spreads_evenly(stress, jacks):
    tendon = getattr(Jacking(1400, 0, 0, 6, EP), stress)(*arc(30_000, 0.2))
    assert tendon.locked_off == approx(1400 - jacks * 6 * EP / 30_000)
    assert tendon.elongation == approx(1400 * 30_000 / EP)


@pytest.mark.parametrize("friction", [0, 0.2])
def test_without_set_nothing_is_lost_at_lock_off(friction):
    tendon = Jacking(1400, friction, 0, 0, EP).from_start(*arc(30_000, 0.2))
    assert tendon.locked_off == approx(1400 * np.exp(-friction * np.linspace(0, 0.2, 201)))


def test_both_ends():
    lengths, turns = arc(80_000, 0.3)
    tendon = Jacking(1400, 0.2, 1e-6, 6, EP).from_both_ends(lengths, turns)
    x = np.linspace(0, 80_000, 201)
    assert tendon.jacked == approx(1400 * np.exp(-1.75e-6 * np.minimum(x, 80_000 - x)))
    assert tendon.locked_off == approx(tendon.locked_off[::-1])
    assert tendon.elongation == approx(2 * 1400 * (1 - math.exp(-0.07)) / 1.75e-6 / EP)
    assert draw_in(tendon, lengths) == approx(12, rel=1e-3)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(
    length=st.integers(10, 150),
    friction=st.sampled_from([0, 0.05, 0.2, 0.6]),
    wobble=st.sampled_from([0, 1e-6, 6.6e-6]),
    anchor_set=st.integers(3, 25),
    seed=st.integers(0, 1000),
)
def test_the_area_between_the_curves_is_the_set(length, friction, wobble, anchor_set, seed):
    """On uneven pieces, half of them straight."""
    rng = np.random.default_rng(seed)
    lengths = rng.uniform(0.5, 1.5, 2000) * length / 2
    turns = rng.uniform(0, 4e-4, 2000) * np.repeat(rng.integers(0, 2, 20), 100)
    tendon = Jacking(1400, friction, wobble, anchor_set, EP).from_start(lengths, turns)
    assert draw_in(tendon, lengths) == approx(anchor_set, rel=1e-3)
    # Where the strand slid back, friction is reversed: the two curves are mirror images.
    slid = tendon.locked_off < tendon.jacked
    assert np.ptp((tendon.jacked + tendon.locked_off)[slid]) < 1e-9
