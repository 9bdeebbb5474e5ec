import numpy as np
import shapely
from pytest import approx
from shapely import Polygon, box

from bridgecad.analysis.thermal import self_stresses
from bridgecad.geometry.section import Section

STIFFNESS = 33_000 * 11e-6
BOX = Polygon(
    [(-1500, 0), (1500, 0), (2000, 1750), (3500, 1850), (3500, 2000), (-3500, 2000),
     (-3500, 1850), (-2000, 1750)],
    [[(-1200, 200), (1200, 200), (1600, 1780), (-1600, 1780)]],
)  # fmt: skip


def test_a_straight_profile_causes_no_stress():
    assert self_stresses(Section(BOX), [(0, 20), (2000, 0)], STIFFNESS) == approx((0, 0), abs=1e-9)


def test_a_rectangle_heated_near_its_top():
    """A triangle of heat over a share r of the depth: -(1 - r)² at the top, -r (1 - r) below."""
    stresses = self_stresses(Section(box(0, 0, 400, 1000)), [(0, 10), (250, 0)], STIFFNESS)
    assert stresses == approx((-10 * STIFFNESS * 0.75**2, -10 * STIFFNESS * 0.25 * 0.75))


def test_self_stresses_have_no_resultant():
    profile = [(0, 12), (100, 8), (300, 0)]
    top, bottom = self_stresses(Section(BOX), profile, STIFFNESS)
    depth = np.arange(2000) + 0.5
    areas = shapely.area(
        shapely.intersection(BOX, shapely.box(-4e3, 1999.5 - depth, 4e3, 2000.5 - depth))
    )
    # Plane sections stay plane, so the two fibre stresses fix the stress at every depth.
    plane = np.interp(depth, [0, 2000], [top + 12 * STIFFNESS, bottom])
    forces = areas * (plane - STIFFNESS * np.interp(depth, *zip(*profile, strict=True)))
    assert abs(forces.sum()) < 1e-4 * abs(forces).sum()
    assert abs(forces @ depth) < 1e-4 * abs(forces) @ depth
