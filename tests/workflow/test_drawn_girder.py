"""A girder whose section comes from a DXF file."""

import json

import ezdxf
import pytest
import shapely
from shapely import Polygon, affinity

import bridgecad
from tests.designs import EXAMPLES, example
from tests.sheet_rules import faults

TEXT = (EXAMPLES / "box_trapezoidal.toml").read_text(encoding="utf-8")
PLAIN = example("trapezoidal")
SHAPE = bridgecad.check(PLAIN)._bridge.girder.running.outline
WEBS = "webs_mm = [-2280, 0, 2280]"


def design_with(folder, shape, keys=WEBS, size=1):
    doc = ezdxf.new(units=4 if size == 1 else 0)
    for ring in shapely.get_rings(affinity.translate(shape, 70_000, -3000)):
        doc.modelspace().add_lwpolyline(shapely.get_coordinates(ring)[:-1] / size, close=True)
    doc.saveas(folder / "box.dxf")
    start, end = TEXT.index("[girder.section]"), TEXT.index("[prestress]")
    path = folder / "drawn.toml"
    path.write_text(f'{TEXT[:start]}[girder.outline]\nfile = "box.dxf"\n{keys}\n{TEXT[end:]}')
    return bridgecad.load(path)


def test_a_drawing_of_the_plain_box_gives_the_same_bridge(tmp_path):
    drawn = bridgecad.check(design_with(tmp_path, SHAPE, WEBS + '\nunits = "m"', size=1000))
    plain = bridgecad.check(PLAIN)
    assert drawn.values == pytest.approx(plain.values, rel=2e-3)
    assert {c.id: c.ratio for c in drawn.checks} == pytest.approx(
        {c.id: c.ratio for c in plain.checks}, abs=0.01
    )


def test_haunches_curves_and_chamfers_count_in_the_section_and_are_drawn(tmp_path):
    haunch = Polygon([(2700, 3770), (3700, 3830), (2880, 3350)])
    drip = shapely.box(4400, 3840, 4420, 3860)
    cells = [Polygon(ring).buffer(-300).buffer(300) for ring in SHAPE.interiors]
    both = [
        each for one in (haunch, drip) for each in (one, affinity.scale(one, -1, origin=(0, 0)))
    ]
    shape = shapely.union_all([Polygon(SHAPE.exterior), *both[:2]]) - shapely.union_all(
        cells + both[2:]
    )
    design = design_with(tmp_path, shape).replace({"project.name": "Drawn"})
    result = bridgecad.build(design, tmp_path)
    assert result.values["section.area_m2"] == pytest.approx(shape.area / 1e6, rel=1e-4)
    assert result.values["section.area_m2"] > SHAPE.area / 1e6 + 0.2
    assert next(check for check in result.checks if check.id == "duct.cover").ok
    assert faults(tmp_path / "drawn" / "drawn.dxf") == []


@pytest.mark.parametrize(
    ("shape", "keys", "message"),
    [
        (SHAPE, "webs_mm = [-2280, 2280]", r"webs_mm.*as \[-228\d, 0, 228\d\]"),
        (SHAPE, "webs_mm = [-2280, 100, 2280]", "webs_mm.*symmetric"),
        (SHAPE, "", "girder.outline.webs_mm: is missing"),
        (SHAPE, WEBS + '\nlayer = "NOPE"', "girder.outline.file.*NOPE"),
        (SHAPE, WEBS + "\n[girder.section]", "remove one"),
        (Polygon(SHAPE.exterior), WEBS, "1 to 4 cells"),
        (SHAPE | shapely.box(3000, 3000, 4500, 4000), WEBS, "not symmetric"),
        (SHAPE - shapely.box(-1000, 4000, 1000, 4200), WEBS, "level top"),
        (affinity.scale(SHAPE, 0.1, 0.1), "webs_mm = [-228, 0, 228]", "check its units"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_outline_that_cannot_be_a_girder(tmp_path, shape, keys, message):
    with pytest.raises(bridgecad.DesignError, match=message):
        design_with(tmp_path, shape, keys)


def test_the_section_command(run, tmp_path):
    design_with(tmp_path, SHAPE, WEBS + '\nunits = "cm"', size=10)
    refused = run("section", "box.dxf")
    assert (refused.exit_code, "--units" in refused.stderr) == (2, True)
    found = json.loads(run("section", "box.dxf", "--units", "cm", "--json").stdout)
    assert (found["area_mm2"], found["holes"]) == (pytest.approx(SHAPE.area), 2)
    assert "inertia_mm4" in run("section", "box.dxf", "--units", "cm").stdout
