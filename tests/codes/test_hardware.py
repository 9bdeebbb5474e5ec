import math
from dataclasses import astuple
from itertools import pairwise

import pytest

from bridgecad.codes.hardware import system_for

STRANDS = (7, 9, 12, 15, 19, 22, 27, 31, 37)
TABLE = {
    "plate": (170, 190, 220, 250, 280, 310, 340, 420, 420),
    "duct_inner": (55, 65, 75, 80, 90, 95, 105, 115, 130),
    "spacing": (270, 305, 355, 395, 445, 485, 540, 590, 650),
    "edge": (155, 175, 200, 220, 245, 265, 290, 315, 345),
    "radius": (6000, 6500, 7500, 8800, 9900, 10_900, 12_100, 12_600, 13_300),
}


@pytest.mark.parametrize("size", TABLE)
def test_the_makers_table(size):
    assert tuple(getattr(system_for(140 * n), size) for n in STRANDS) == TABLE[size]


@pytest.mark.parametrize(
    ("area", "strands"), [(140, 7), (8 * 140, 9), (32 * 140, 37), (12 * 98.71, 9), (19 * 98.71, 15)]
)
def test_the_next_row_of_at_least_equal_force_is_taken(area, strands):
    assert system_for(area).strands == strands


def test_sizes_never_shrink_and_ducts_hold_their_strand_even_past_the_table():
    systems = [system_for(140 * n) for n in range(1, 92)]
    for smaller, larger in pairwise(systems):
        assert all(a <= b for a, b in zip(astuple(smaller), astuple(larger), strict=True))
    assert all(math.pi * each.duct_inner**2 / 4 >= 280 * each.strands for each in systems)
