import numpy as np
import pytest
from pytest import approx

from bridgecad.analysis.influence import InfluenceLines, simple_span_moment, simple_span_shear

AXLES = (50e3, 225e3, 225e3)


def truck(lines):
    return lines.three_axles(AXLES, 5000, (4000, 9000))


def marched(ordinate, length):
    """The worst effect of the truck, driven both ways in 50 mm steps at every rear spacing."""
    middle = np.arange(-10_000, length + 10_001, 50.0)[:, None]
    gaps = np.arange(4000, 9001, 50.0)
    return max(
        (
            AXLES[0] * ordinate(middle + way * 5000)
            + AXLES[1] * ordinate(middle)
            + AXLES[2] * ordinate(middle - way * gaps)
        ).max()
        for way in (1, -1)
    )


def test_truck_on_forty_metres():
    """The moment peaks with midspan halfway between the middle axle and the resultant, at 1.3 m."""
    moments = truck(simple_span_moment(np.arange(0, 20_001, 50.0), 40_000))
    assert moments.max() == approx(4430.28e6, rel=2e-6)
    assert moments.argmax() * 50 == 20_000 - 650
    assert truck(simple_span_shear(np.array([0.0]), 40_000)) == approx([466.25e3])


@pytest.mark.parametrize("span", [6000, 10_000, 22_500, 80_000])
def test_truck_on_a_simple_span_against_marching(span):
    stations = np.array([0, 0.1, 0.3, 0.5, 0.8]) * span
    moments, shears = (truck(f(stations, span)) for f in (simple_span_moment, simple_span_shear))
    for x, moment, shear in zip(stations, moments, shears, strict=True):

        def reaction(p):
            return np.where((p >= 0) & (p <= span), 1 - p / span, 0)

        def on_left(p, x=x):
            return (p >= 0) & (p < x)

        bending = marched(lambda p, x=x: reaction(p) * x - on_left(p) * (x - p), span)
        assert moment == approx(bending, rel=1e-5, abs=1e-3)
        assert shear == approx(marched(lambda p: reaction(p) - on_left(p), span), rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_truck_on_a_jagged_line_against_marching(seed):
    """With several peaks, the worst rear spacing is often neither the shortest nor the longest."""
    rng = np.random.default_rng(seed)
    positions = np.cumsum([0, *rng.integers(10, 90, 8) * 50.0])
    ordinates = np.array([0, *rng.uniform(-1, 1, 7), 0])
    expected = marched(lambda p: np.interp(p, positions, ordinates), positions[-1])
    assert truck(InfluenceLines(positions[None], ordinates[None])) == approx([expected])


def test_areas_lengths_and_peaks_on_a_simple_span():
    span, x = 40_000, np.array([5000.0, 20_000, 31_000])
    moment, shear = simple_span_moment(x, span), simple_span_shear(x, span)
    assert moment.peak == approx(x * (span - x) / span)
    assert np.array(moment.adverse()) == approx(np.array([x * (span - x) / 2, [span] * 3]))
    assert shear.peak == approx(1 - x / span)
    assert np.array(shear.adverse()) == approx(np.array([(span - x) ** 2 / 2 / span, span - x]))
    assert np.array((-shear).adverse()) == approx(np.array([x**2 / 2 / span, x]))


def test_a_line_that_changes_sign_between_vertices():
    lines = InfluenceLines(np.array([[0.0, 10, 50, 60]]), np.array([[0.0, 3, -1, 0]]))
    assert np.ravel(lines.adverse()) == approx([3 * 40 / 2, 40])
