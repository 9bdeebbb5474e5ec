import numpy as np
from pytest import approx

from bridgecad.analysis.torsion import multicell_constant


def constant(widths, height, slab, webs):
    widths = np.array(widths, dtype=float)
    return multicell_constant(widths * height, 2 * widths / slab, height / np.array(webs))


def test_one_cell_follows_bredt():
    assert constant([4000], 2000, 250, [400, 400]) == approx(4 * 8e6**2 / (32 + 10))


def test_a_central_web_carries_no_flow():
    assert constant([2000, 2000], 2000, 250, [400, 900, 400]) == approx(4 * 8e6**2 / (32 + 10))


def test_a_vanishing_web_joins_its_cells():
    assert constant([1000, 3000], 2000, 250, [400, 1e-6, 400]) == approx(4 * 8e6**2 / (32 + 10))


def test_three_square_cells():
    """Equal twist gives flows of 5 : 6 : 5, and J = 32 a³ t / 7."""
    assert constant([1000] * 3, 1000, 100, [100] * 4) == approx(32 * 1000**3 * 100 / 7)
