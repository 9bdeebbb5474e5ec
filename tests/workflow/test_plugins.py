"""The example plug-in, found through its entry points as an installed package would be."""

import tomllib

import pytest

import bridgecad
from bridgecad.workflow import plugins
from tests.designs import EXAMPLES
from tests.editing import BEFORE
from tests.sheet_rules import faults, sheets

PLUGIN = EXAMPLES / "plugin"


@pytest.fixture
def install(tmp_path, monkeypatch):
    def with_points(groups):
        info = tmp_path / "site" / "example-1.0.dist-info"
        info.mkdir(parents=True)
        (info / "METADATA").write_text("Name: example\nVersion: 1.0\n")
        lines = [
            f"[{group}]\n" + "\n".join(map(" = ".join, points.items()))
            for group, points in groups.items()
        ]
        (info / "entry_points.txt").write_text("\n".join(lines))
        for folder in (info.parent, PLUGIN):
            monkeypatch.syspath_prepend(folder)
        plugins._installed.cache_clear()

    yield with_points
    plugins._installed.cache_clear()


def test_a_plugin_adds_a_check_and_a_sheet(desk, install):
    install(tomllib.loads((PLUGIN / "pyproject.toml").read_text())["project"]["entry-points"])
    doc = desk.rebuild(BEFORE)
    assert sheets(doc)[-1].name.endswith("Clearance")
    assert desk["envelope/height/0"].get_measurement() == 4500
    assert faults(desk.path) == []
    assert "Construction depth" in desk.path.with_name("report.html").read_text(encoding="utf-8")
    assert "Construction depth" in [text.dxf.text for text in sheets(doc)[0].query("TEXT")]

    too_deep = bridgecad.check(BEFORE.replace({"girder.section.depth_mm": 4700}))
    (added,) = [check for check in too_deep.checks if check.id == "office.depth"]
    assert (added.ok, added.ratio) == (False, pytest.approx(4800 / 4500))


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ({"a": "absent_module:checks"}, "absent_module.*ModuleNotFoundError"),
        ({"a": "bridgecad_clearance:sheets"}, "must give only"),
        (dict.fromkeys("ab", "bridgecad_clearance:checks"), "repeats the check id"),
    ],
)
def test_a_broken_plugin_stops_the_run(install, points, message):
    install({"bridgecad.checks": points})
    with pytest.raises(bridgecad.BridgecadError, match=message):
        bridgecad.check(BEFORE)
