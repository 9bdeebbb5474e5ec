import pytest
from pytest import approx

from bridgecad.codes import detailing


@pytest.mark.parametrize(
    ("diameter", "link", "inside"),
    [(16, True, 64), (19, True, 114), (16, False, 96), (25, False, 150), (29, False, 232)],
)
def test_bend_diameters(diameter, link, inside):
    assert 2 * detailing.bend_radius(diameter, link) - diameter == inside


def test_hook_tails():
    assert detailing.hook_leg(25) == 75 + 12.5 + 300
    assert (detailing.link_tail(10), detailing.link_tail(16)) == (75, 96)


@pytest.mark.parametrize(
    ("diameter", "fc", "fy", "expected"),
    [
        (19, 25, 420, 1.3 * 40 * 19),
        (22, 25, 420, 1.3 * 420 / 8.5 * 22),
        (19, 100, 420, 1.3 * 200 / 8.3 * 19),
        (10, 64, 280, 300),
    ],
)
def test_development_and_laps_of_top_bars(diameter, fc, fy, expected):
    assert detailing.development_length(diameter, fc, fy) == approx(expected)
    lap = detailing.lap_length(diameter, fc, fy)
    assert 1.3 * expected <= lap < 1.3 * expected + 50
    assert lap % 50 == 0


@pytest.mark.parametrize(
    ("diameter", "aggregate", "gap"), [(13, 10, 25), (32, 20, 32), (13, 30, 39.9)]
)
def test_clear_gap(diameter, aggregate, gap):
    assert detailing.clear_gap(diameter, aggregate) == approx(gap)
