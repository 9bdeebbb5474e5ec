import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import MultiPolygon, Point, Polygon, box

from bridgecad.geometry.section import Section

# Lopsided, with sloping faces and two cells.
IRREGULAR = Polygon(
    [(0, 0), (900, 0), (1300, 700), (1800, 820), (1800, 1000), (-400, 1000), (-150, 600)],
    [[(100, 150), (400, 150), (400, 800), (0, 750)], [(550, 200), (850, 120), (1050, 780)]],
)


def triple(properties):
    return float(properties.area), float(properties.centroid), float(properties.inertia)


@pytest.mark.parametrize(
    ("outline", "expected"),
    [
        (box(0, 0, 300, 600), (180_000, 300, 300 * 600**3 / 12)),
        (Polygon([(0, 0), (400, 0), (90, 900)]), (180_000, 300, 400 * 900**3 / 36)),
        (
            box(0, 0, 1000, 800) - box(100, 100, 900, 700),
            (320_000, 400, (1000 * 800**3 - 800 * 600**3) / 12),
        ),
        (
            MultiPolygon([box(0, 0, 200, 100), box(0, 900, 200, 1000)]),
            (40_000, 500, 200 * (1000**3 - 800**3) / 12),
        ),
    ],
    ids=["rectangle", "triangle", "tube", "two-flanges"],
)
@pytest.mark.parametrize("wound", [lambda shape: shape, shapely.reverse], ids=["as-is", "reversed"])
def test_closed_forms(outline, expected, wound):
    assert triple(Section(wound(outline)).properties) == approx(expected)


def test_moduli_and_kerns_of_a_triangle():
    triangle = Section(Polygon([(-200, 0), (200, 0), (0, 900)])).properties
    assert triangle.modulus_bottom == approx(400 * 900**2 / 12)
    assert triangle.modulus_top == approx(400 * 900**2 / 24)
    assert (triangle.kern_top, triangle.kern_bottom) == approx((900 / 6, 900 / 12))


def test_against_sectionproperties():
    from sectionproperties.analysis import Section as Meshed
    from sectionproperties.pre import Geometry

    peer = Meshed(Geometry(IRREGULAR).create_mesh(0))
    peer.calculate_geometric_properties()
    ours = Section(IRREGULAR)
    assert triple(ours.properties) == approx((peer.get_area(), peer.get_c()[1], peer.get_ic()[0]))
    assert ours.lateral_inertia == approx(peer.get_ic()[1])


@pytest.mark.parametrize("depth", [1, 180, 210, 333, 850, 1000, 5000])
def test_strips_agree_with_clipping_the_outline(depth):
    strips = Section(IRREGULAR).strips
    part = IRREGULAR & box(-1e4, 1000 - depth, 1e4, 1000)
    assert strips.above(depth) == approx(part.area)
    assert strips.above(depth, 1) == approx(part.area * (1000 - part.centroid.y))


def test_strips_of_a_triangle_to_the_second_moment():
    strips = Section(Polygon([(-200, 0), (200, 0), (0, 900)])).strips
    depths = np.array([0, 250, 900])
    for power in range(3):
        assert strips.above(depths, power) == approx(4 / 9 * depths ** (power + 2) / (power + 2))


def test_taking_out_ducts_equals_cutting_them_from_the_outline():
    outline, diameters = box(0, 0, 400, 1200), np.array([100.0, 80.0])
    heights = np.array([[150.0, 700.0], [320.0, 950.0]])  # a row per duct, a column per station
    net = Section(outline).properties.plus(
        -np.pi * diameters**2 / 4, heights, -(np.pi * diameters**4 / 64).sum()
    )
    for station in range(2):
        holes = [
            Point(200, z).buffer(d / 2, quad_segs=512)
            for z, d in zip(heights[:, station], diameters, strict=True)
        ]
        cut = Section(outline - shapely.union_all(holes)).properties
        assert (net.area, net.centroid[station], net.inertia[station]) == approx(triple(cut))
