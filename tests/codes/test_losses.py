import pytest
from pytest import approx

from bridgecad.codes import losses
from bridgecad.core.terms import constant as n


def test_creep():
    assert float(losses.creep(n(6), n(15), n(3))) == approx(115.2)


@pytest.mark.parametrize(
    ("days", "left"),
    [(1, 0.92), (3, 0.85), (5, 0.8), (7, 0.77), (10, 0.73), (15, 0.685), (30, 0.58), (365, 0.45)],
)
def test_shrinkage_against_the_formula_in_inches(days, left):
    """Zia, Preston, Scott and Workman, 1979: 8.2e-6 Ksh Es (1 - 0.06 V/S)(100 - RH)."""
    expected = 8.2e-6 * left * 195_000 * (1 - 0.06 * 4) * 30
    assert float(losses.shrinkage(n(195_000), n(4 * 25.4), n(70), days)) == approx(expected, 1e-3)


@pytest.mark.parametrize(
    ("level", "factor"), [(0.61, 0.37), (0.65, 0.53), (0.7, 0.75), (0.75, 1), (0.8, 1.28)]
)
def test_relaxation(level, factor):
    assert float(losses.relaxation(n(level), n(250))) == approx(25 * factor)


def test_no_loss_becomes_a_gain():
    assert float(losses.creep(n(6), n(2), n(3))) == 0
    assert float(losses.shrinkage(n(195_000), n(600), n(70), 7)) == 0
    assert float(losses.relaxation(n(0.7), n(1000))) == 0
