import math

import pytest
from pytest import approx

from bridgecad.codes import sni1725
from bridgecad.core.terms import constant as n


@pytest.mark.parametrize(
    ("count", "width"), [(2, 5250), (3, 7500), (4, 10_000), (5, 12_500), (6, 15_250)]
)
def test_lanes_change_at_the_tabulated_widths(count, width):
    assert (sni1725.lanes(width - 1), sni1725.lanes(width)) == (count - 1, count)


def test_there_are_one_to_six_lanes():
    assert [sni1725.lanes(width) for width in (2750, 3000, 40_000)] == [1, 1, 6]


def test_a_lone_truck_counts_more():
    assert [sni1725.truck_multiple(count) for count in (1, 2, 3)] == [1.2, 2, 3]


@pytest.mark.parametrize(("metres", "kpa"), [(0, 9), (30, 9), (60, 6.75), (80, 6.1875)])
def test_lane_pressure(metres, kpa):
    assert float(sni1725.lane_pressure(n(metres * 1000))) * 1000 == approx(kpa)


@pytest.mark.parametrize(
    ("metres", "allowance"), [(10, 0.4), (50, 0.4), (80, 0.325), (90, 0.3), (150, 0.3)]
)
def test_dynamic_allowance(metres, allowance):
    assert float(sni1725.knife_edge_allowance(n(metres * 1000))) == approx(allowance)


@pytest.mark.parametrize(("lane_load", "force"), [(2970e3, 250e3), (6000e3, 350e3)])
def test_braking_on_two_lanes(lane_load, force):
    assert float(sni1725.braking(n(2), n(lane_load))) == approx(force)


def wind(metres, terrain, basic=100, at_10m=100):
    return float(sni1725.wind_pressure(n(metres * 1000), terrain, n(basic), n(at_10m))) * 1000


def test_city_wind_at_15_m():
    """D. Liansa, Universitas Muhammadiyah Sumatera Utara, 2019: 86.45 km/h and 1.8 kPa."""
    assert 100 * math.sqrt(wind(15, "city") / 2.4) == approx(86.45, abs=0.005)
    assert wind(15, "city") == approx(1.8, abs=0.05)


@pytest.mark.parametrize(("terrain", "v0", "z0"), [("open", 13.2, 0.07), ("suburban", 17.6, 1)])
def test_wind_on_other_terrain(terrain, v0, z0):
    speed = 2.5 * v0 * 90 / 126 * math.log(40 / z0)
    assert wind(40, terrain, 126, 90) == approx(2.4 * (speed / 126) ** 2)


def test_wind_up_to_10_m_is_the_basic_pressure():
    assert (wind(0, "city"), wind(10, "open")) == approx((2.4, 2.4))


@pytest.mark.parametrize(("height", "load"), [(1000, 4.4), (3000, 7.2)])
def test_wind_on_a_girder_has_a_floor(height, load):
    assert float(sni1725.wind_on_girder(n(2.4e-3), n(height))) == approx(load)


def test_temperature():
    assert (sni1725.expansion(30), sni1725.expansion(31)) == (10e-6, 11e-6)
    assert sni1725.temperature_gradient(500_000) == [(0, 12), (100, 8), (300, 0)]
    assert sni1725.temperature_gradient(501_000) == [(0, 17), (100, 11), (300, 0)]
