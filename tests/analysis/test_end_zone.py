import numpy as np
from pytest import approx
from shapely import box

from bridgecad.analysis.end_zone import splitting_moments
from bridgecad.geometry.section import Section

P, H, PLATE = 4e6, 1000, 200


def moments(*heights):
    count = len(heights)
    plates, forces = np.full(count, PLATE), np.full(count, P / count)
    return splitting_moments(Section(box(0, 0, 400, H)), np.array(heights), plates, forces)


def test_a_central_plate_bursts_the_block():
    """Over a lever arm of h/2 this moment is the usual tie, 0.25 P (1 - a/h)."""
    assert moments(500) == approx((P * (H - PLATE) / 8, 0), abs=1)


def test_plates_at_both_edges_open_the_face_between_them():
    assert moments(100, 900) == approx((0, P * (H - 2 * PLATE) / 8), abs=1)


def test_an_eccentric_plate_does_the_same_above_the_centroid_as_below():
    """At e = h/3 the far edge is in tension P/A, and the moment peaks at h/2 from it."""
    assert moments(H / 6)[1] == approx(P * H / 24, rel=1e-3)
    assert moments(5 * H / 6) == approx(moments(H / 6))
