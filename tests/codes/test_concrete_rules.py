"""RSNI T-12 and the ACI and AASHTO rules beside it, on numbers that can be followed by eye."""

import numpy as np
import pytest
from pytest import approx

from bridgecad.codes import aashto_concrete, aci318, rsni_t12
from bridgecad.core.terms import constant


def value(rule, *numbers):
    return float(rule(*map(constant, numbers)))


@pytest.mark.parametrize(
    ("rule", "numbers", "expected"),
    [
        (rsni_t12.concrete_modulus, [49], 32_900),
        (rsni_t12.rupture, [49], 4.2),
        (rsni_t12.block_ratio, [25], 0.85),
        (rsni_t12.block_ratio, [40], 0.77),
        (rsni_t12.block_ratio, [70], 0.65),
        (rsni_t12.balanced_ratio, [30, 400], 0.85 * 0.85 * 0.075 * 0.6),
        (rsni_t12.approximate_strand_stress, [0.004, 40], 1860 * (1 - 2.0832 / 30.8)),
        (rsni_t12.concrete_shear, [36, 300, 500], 150e3),
        (rsni_t12.stirrup_shear, [200, 100, 400, 36, 300, 500], 400e3),
        (rsni_t12.stirrup_shear, [2000, 100, 400, 36, 300, 500], 600e3),
        (aci318.root_strength, [100], 69**0.5),
        (aci318.flexure_shear, [49, 200, 1000, 50e3, 300e3], 420e3),
        (aci318.flexure_shear, [49, 200, 1000, 0, 0], 196e3),
        (aci318.web_shear, [49, 200, 1000, 5, 80e3], 786e3),
        (aci318.punching_stress, [36, 4, 200, 1000], 1.5),
        (aci318.punching_stress, [36, 1, 100, 3000], 1.5),
        (aci318.punching_stress, [36, 1, 200, 1000], 1.98),
        (aashto_concrete.bursting, [4000e3, 300, 1200], 750e3),
        (aashto_concrete.bursting, [4000e3, 1300, 1200], 0),
        (aashto_concrete.plain_bearing, [30, 600, 300], 42),
        (aashto_concrete.spiral_gain, [100, 400, 400, 50, 1e5], 4.1 * 4e5 * 0.875**2),
        (aashto_concrete.spiral_gain, [100, 400, 400, 600, 1e5], 0),
        (aashto_concrete.spiral_gain, [400, 400, 400, 50, 1e5], 4.1 * 8.3e5 * 0.875**2),
    ],
)
def test_formula(rule, numbers, expected):
    assert value(rule, *numbers) == approx(expected)


@pytest.mark.parametrize(("steel", "moment"), [(1938, 88.99e6), (1676, 78.22e6)])
def test_slab_steel_of_the_tebing_tinggi_interchange(steel, moment):
    """M. Aprisiana, Politeknik Negeri Medan: the steel found for each Kuat I moment."""
    nominal = value(rsni_t12.slab_moment_capacity, steel, 165, 1000, 24.9, 390)
    assert 0.8 * nominal == approx(moment, rel=1e-3)


def test_the_strand_curve_is_elastic_then_yields_at_one_percent_and_stops_at_fpu():
    assert rsni_t12.strand_stress(np.array([0.001, 0.004])) == approx([195, 780], rel=1e-3)
    assert rsni_t12.strand_stress(np.array([0.01])) == approx([1676], rel=0.005)
    stresses = rsni_t12.strand_stress(np.linspace(0, 0.1, 500))
    assert (np.diff(stresses) >= 0).all()
    assert stresses[-1] == 1860


@pytest.mark.parametrize(("clear", "slab"), [(3000, 175), (4500, 200), (7000, 250)])
def test_box_proportions(clear, slab):
    usual = rsni_t12.box_proportions(80_000, clear)
    assert (usual["depth_mm"], usual["top_slab_mm"]) == (3200, slab)
