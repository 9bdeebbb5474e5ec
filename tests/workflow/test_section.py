"""Properties of drawn sections against closed forms."""

import json
from math import pi

import ezdxf
import pytest

from bridgecad.core.errors import BridgecadError
from bridgecad.workflow.section import section_properties


def saved(doc, folder):
    doc.saveas(folder / "section.dxf")
    return folder / "section.dxf"


@pytest.mark.parametrize(("x", "y"), [(0, 0), (-300, -70), (712_345_678.9, 9_312_345_678.9)])
def test_a_tee_anywhere_on_the_map(tmp_path, x, y):
    doc = ezdxf.new(units=4)
    half = [(100, 0), (100, 800), (500, 800), (500, 1000)]
    corners = half + [(-a, b) for a, b in reversed(half)]
    doc.modelspace().add_lwpolyline([(x + a, y + b) for a, b in corners], close=True)
    area = 160_000 + 200_000
    centroid = (160_000 * 400 + 200_000 * 900) / area
    inertia = (200 * 800**3 + 1000 * (1000**3 - 800**3)) / 3 - area * centroid**2
    assert section_properties(saved(doc, tmp_path)) == pytest.approx(
        {
            "area_mm2": area,
            "centroid_mm": centroid,
            "inertia_mm4": inertia,
            "lateral_inertia_mm4": (800 * 200**3 + 200 * 1000**3) / 12,
            "modulus_top_mm3": inertia / (1000 - centroid),
            "modulus_bottom_mm3": inertia / centroid,
            "kern_top_mm": inertia / centroid / area,
            "kern_bottom_mm": inertia / (1000 - centroid) / area,
            "depth_mm": 1000,
            "width_mm": 1000,
            "perimeter_mm": 4000,
            "shapes": 1,
            "holes": 0,
        },
        rel=1e-7,
    )


def test_two_pipes_on_a_chosen_layer_in_given_units(tmp_path):
    doc = ezdxf.new(units=0)
    doc.modelspace().add_line((0, 0), (9, 9))
    for x in (700_000, 700_002):
        for radius in (0.5, 0.49):
            doc.modelspace().add_circle((x, 9_300_000), radius, {"layer": "Pipes"})
    found = section_properties(str(saved(doc, tmp_path)), "m", "pipes")
    area, inertia = 2 * pi * (500**2 - 490**2), 2 * pi * (500**4 - 490**4) / 4
    assert found["area_mm2"] == pytest.approx(area, rel=1e-5)
    assert found["inertia_mm4"] == pytest.approx(inertia, rel=1e-5)
    assert found["lateral_inertia_mm4"] == pytest.approx(inertia + area * 1000**2, rel=1e-5)
    assert found["perimeter_mm"] == pytest.approx(4 * pi * 990, rel=1e-5)
    assert (found["depth_mm"], found["width_mm"]) == pytest.approx((1000, 3000))
    assert json.dumps([found["shapes"], found["holes"]]) == "[2, 2]"
    assert {type(value) for value in found.values()} == {float, int}


def test_a_missing_file(tmp_path):
    with pytest.raises(BridgecadError, match="does not exist"):
        section_properties(tmp_path / "none.dxf")
