import numpy as np
import pytest
from pytest import approx
from shapely import Polygon, box

from bridgecad.analysis.capacity import Steel, StressBlock, ultimate_moment
from bridgecad.geometry.section import Section

BLOCK = StressBlock(0.85 * 40, 0.77, 0.003)


def bars(areas, depths):
    return Steel(
        np.array(areas, dtype=float),
        np.array(depths, dtype=float),
        0.0,
        lambda strain: np.clip(200_000 * strain, -420, 420),
    )


def solve(outline, *steels):
    return ultimate_moment(Section(outline).strips, BLOCK, steels)


def test_gilbert_example():
    """Gilbert, Mickleborough and Ranzi, Design of Prestressed Concrete, example 6.1."""
    curve = [0, 1770 / 195_000, 0.035], [0, 1770, 1910]
    strand = Steel(
        np.array([[1000.0]]), np.array([[650.0]]), 1200 / 195_000, lambda e: np.interp(e, *curve)
    )
    assert solve(box(0, 0, 350, 750), strand).moment == approx([1036e6], rel=0.02)


def test_yielding_bars_in_a_rectangle_at_several_stations():
    areas, depths = np.array([500, 1500, 3000]), np.array([500, 600, 700])
    state = solve(box(0, 0, 350, 750), bars([areas], [depths]))
    block = areas * 420 / (34 * 350)
    assert state.neutral_axis == approx(block / 0.77)
    assert state.moment == approx(areas * 420 * (depths - block / 2))


def test_a_block_that_runs_into_the_web_of_a_tee():
    tee = box(-150, 0, 150, 900) | box(-500, 900, 500, 1000)
    wings = 34 * 700 * 100
    web = 10_000 * 420 - wings
    expected = wings * (900 - 50) + web * (900 - web / (34 * 300) / 2)
    assert solve(tee, bars([[10_000]], [[900]])).moment == approx([expected])


def test_bars_that_do_not_yield():
    """34 × 350 × 0.77 c = 15000 × 600 (650 - c) / c"""
    axis = np.roots([34 * 350 * 0.77, 9e6, -9e6 * 650]).max()
    state = solve(box(0, 0, 350, 750), bars([[15_000]], [[650]]))
    assert state.moment == approx([34 * 350 * 0.77 * axis * (650 - 0.385 * axis)])


def test_compression_bars_displace_concrete():
    thrust = 6000 * 420 - 1000 * (420 - 34)
    expected = thrust * (680 - thrust / (34 * 350) / 2) + 1000 * (420 - 34) * (680 - 40)
    state = solve(box(0, 0, 350, 750), bars([[6000], [1000]], [[680], [40]]))
    assert state.moment == approx([expected])


def test_prestress_that_crushes_the_section_leaves_no_capacity():
    strand = Steel(np.array([[5e4]]), np.array([[650.0]]), 0.006, lambda strain: 195_000 * strain)
    assert solve(box(0, 0, 350, 750), strand).moment == [0]


@pytest.mark.filterwarnings("ignore")
def test_prestressed_box_against_concreteproperties():
    """The neutral axis lies in the sloping webs, and the upper tendon does not yield."""
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.material import Concrete, SteelStrand
    from concreteproperties.pre import add_bar
    from concreteproperties.prestressed_section import PrestressedSection
    from sectionproperties.pre import Geometry

    outline = Polygon(
        [(-600, 0), (600, 0), (800, 1350), (1200, 1400), (1200, 1500), (-1200, 1500),
         (-1200, 1400), (-800, 1350)],
        [[(-350, 200), (350, 200), (520, 1350), (-520, 1350)]],
    )  # fmt: skip
    concrete = Concrete(
        "concrete", 2.5e-6, profiles.ConcreteLinear(30_000), "grey",
        profiles.RectangularStressBlock(40, 0.85, 0.77, 0.003), 3.8,
    )  # fmt: skip
    hardening = profiles.StrandHardening(1676, 195_000, 0.035, 1860)
    strand = SteelStrand("strand", 7.85e-6, hardening, "black", prestress_stress=1100)
    geometry = Geometry(outline, concrete)
    for y, z in ((-490, 120), (490, 120), (-570, 700), (570, 700)):
        geometry = add_bar(geometry, 3000, strand, y, z)
    peer = PrestressedSection(geometry).ultimate_bending_capacity()

    curve = [0, 1676 / 195_000, 0.035], [0, 1676, 1860]
    layers = np.full((2, 1), 6000.0), np.array([[1380.0], [800.0]])
    state = solve(outline, Steel(*layers, 1100 / 195_000, lambda e: np.interp(e, *curve)))
    assert state.moment == approx([peer.m_x], rel=1e-3)
    assert state.neutral_axis == approx([peer.d_n], rel=1e-3)
