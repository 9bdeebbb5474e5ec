import math

import pytest

from bridgecad.core.units import UNITS, chainage, figure, in_unit, round_down, round_up

# One newton, millimetre or megapascal (and their products) in each printed unit.
ONE_INTERNAL = {
    "m": 1e-3, "m²": 1e-6, "m³": 1e-9, "m⁴": 1e-12, "mm²/m": 1e3, "kPa": 1e3, "kN": 1e-3,
    "kN/m": 1, "kN/m³": 1e6, "kNm": 1e-6, "1/m": 1e3,
}  # fmt: skip


@pytest.mark.parametrize(("unit", "expected"), ONE_INTERNAL.items())
def test_printed_units(unit, expected):
    assert in_unit(1.0, unit) == pytest.approx(expected, rel=1e-12, abs=0)


def test_a_unit_that_is_used_inside_is_not_scaled():
    assert {size for unit, (size, inside) in UNITS.items() if unit == inside} == {1.0}


@pytest.mark.parametrize(
    ("value", "down", "up"),
    [(151, 150, 200), (199, 150, 200), (150, 150, 150), (0, 0, 0), (-10, -50, 0)],
)
def test_rounding_to_a_step(value, down, up):
    assert (round_down(value, 50), round_up(value, 50)) == (down, up)


def test_rounding_ignores_floating_point_noise():
    assert round_up(150 + 1e-10, 50) == round_down(150 - 1e-10, 50) == 150


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (184275.4, "184275"),
        (9.97163, "9.972"),
        (-28.7, "-28.7"),
        (1200.0, "1200"),
        (100.0, "100"),
        (9.99996, "10"),
        (8.2e-6, "0.0000082"),
        (1.3e13, "13000000000000"),
        (-1e-12, "0"),
        (math.inf, "inf"),
    ],
)
def test_figures_have_four_digits_and_no_exponent(value, text):
    assert figure(value) == text


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (0, "STA 0+000"),
        (80_000, "STA 0+080"),
        (40_800, "STA 0+040.8"),
        (12_300_250, "STA 12+300.25"),
        (999_999.7, "STA 1+000"),
    ],
)
def test_chainage(x, text):
    assert chainage(x) == text
