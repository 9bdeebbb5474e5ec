"""An office's template and blocks."""

import ezdxf
import pytest

import bridgecad
from tests.editing import AFTER, BEFORE, figure
from tests.sheet_rules import faults, sheets

MAPPING = """
[layers]
cut = "S-CONC"
dimensions = "S-DIMS"

[attributes]
project = "PKJ"
"""


def make_template(folder, mapping=MAPPING, in_model=False):
    """An A3 frame with its title block down the right side."""
    doc = ezdxf.new("R2018", units=ezdxf.units.MM)
    doc.layers.add("S-CONC", color=5, lineweight=70)
    doc.layers.add("KOP", color=3)
    doc.styles.add("KANTOR", font="arial.ttf")
    doc.dimstyles.add(
        "KANTOR",
        dxfattribs={"dimtxt": 3.5, "dimasz": 1.5, "dimtsz": 0, "dimclrt": 2, "dimlfac": 100},
    ).set_arrows("DOT")
    block = doc.blocks.new("KOP")
    block.add_lwpolyline([(0, 0), (60, 0), (60, 277), (0, 277)], close=True)
    doc.blocks.new("LOGO").add_circle((0, 0), 5)
    block.add_blockref("LOGO", (30, 30))
    for row, tag in enumerate(
        ["PKJ", "JUDUL", "SKALA", "NO_GAMBAR", "LEMBAR", "KANTOR", *"ABCDEFG"]
    ):
        block.add_attdef(tag, (2, 260 - 15 * row), "", height=2.5, dxfattribs={"style": "KANTOR"})
    layout = doc.modelspace() if in_model else doc.paperspace()
    if not in_model:
        layout.page_setup((420, 297), (0, 0, 0, 0))
    layout.add_lwpolyline(
        [(20, 10), (410, 10), (410, 287), (20, 287)], close=True, dxfattribs={"layer": "KOP"}
    )
    layout.add_blockref("KOP", (350, 10), {"layer": "KOP"}).add_auto_attribs(
        {"KANTOR": "Jalan & Jembatan"}
    )
    doc.saveas(folder / "office.dxf")
    if mapping:
        (folder / "office.toml").write_text(mapping)
    return folder / "office.dxf"


def test_a_template_gives_its_frame_title_block_layers_and_styles(desk, tmp_path):
    template = make_template(tmp_path)
    doc = desk.rebuild(BEFORE, template=template, force=True)
    assert faults(desk.path) == []
    block = desk["dimensions/title-block"]
    fields = {each.dxf.tag: each.dxf.text for each in block.attribs}
    assert (block.dxf.name, block.dxf.insert) == ("KOP", (350, 10))
    assert (fields["PKJ"], fields["JUDUL"][:6], fields["KANTOR"]) == (
        BEFORE["project.name"],
        "GIRDER",
        "Jalan & Jembatan",
    )
    assert [each.dxf.layer for each in desk["dimensions/frame"].block()] == ["KOP"]
    assert (
        max(v.clipping_rect()[1].x for sheet in sheets(doc) for v in sheet.query("VIEWPORT[id>1]"))
        < 350
    )

    assert (
        desk["midspan-section/girder/0"].dxf.layer,
        doc.layers.get("S-CONC").dxf.lineweight,
    ) == ("S-CONC", 70)
    assert desk["midspan-section/title/0"].dxf.style == "KANTOR"
    depth = desk["midspan-section/depth-overall/0"]
    assert (depth.dxf.layer, figure(depth).plain_text(), figure(depth).dxf.color) == (
        "S-DIMS",
        "1800",
        2,
    )
    assert {each.dxf.name for each in depth.get_geometry_block().query("INSERT")} == {"_DOT"}

    before = desk.contents()
    desk.rebuild(BEFORE)
    assert desk.contents() == before

    office = ezdxf.readfile(template)
    office.blocks["LOGO"].query("CIRCLE").first.dxf.radius = 4
    office.styles.get("KANTOR").dxf.font = "isocp.shx"
    office.save()
    doc = desk.rebuild(BEFORE)
    assert (
        doc.blocks["LOGO"].query("CIRCLE").first.dxf.radius,
        doc.styles.get("KANTOR").dxf.font,
    ) == (4, "isocp.shx")
    assert "views changed" not in desk.changes

    template.unlink()
    with pytest.raises(bridgecad.BridgecadError, match="was built with --template"):
        desk.rebuild(BEFORE)


def test_a_template_can_be_taken_up_by_a_drawing_that_has_been_edited(desk, tmp_path):
    desk.open()
    desk["dimensions/title-block"].get_attrib("DRAWN").dxf.text = "AB"
    note = desk["dimensions/frame"].get_layout().add_circle((50, 50), 2).dxf.handle
    desk.save()
    doc = desk.rebuild(
        AFTER, template=make_template(tmp_path, mapping="", in_model=True), revision="New frame"
    )
    assert {
        sheet.query("INSERT[name=='KOP']").first.get_attrib_text("NO_GAMBAR")[:3]
        for sheet in sheets(doc)
    } == {"BR-"}
    assert not doc.query("INSERT[name=='BC_TITLE_BLOCK' & layer!='BC-CONFLICTS']")
    assert desk["notes/title-block"].get_attrib("JUDUL").dxf.insert == (352, 255)
    assert doc.entitydb[note].dxf.radius == 2
    assert "AB" in [a.dxf.text for each in doc.query("INSERT") for a in each.attribs]


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ('[layers]\nkut = "X"', "layers.kut.*one of cut"),
        ('[layers]\ncut = "A,B"', "layers.cut.*layer name"),
        ('[attributes]\nproject = "NOPE"', "attributes.project.*PKJ"),
        ('text_style = "NOPE"', "text_style.*KANTOR"),
        ('layout = "NOPE"', "has no layout.*Layout1"),
        ("area_mm = [20, 10, 120, 110]", "leaves 100 x 100 mm"),
        ("areas_mm = 1", "did you mean area_mm"),
    ],
)
def test_a_wrong_mapping_is_refused(tmp_path, mapping, message):
    with pytest.raises(bridgecad.BridgecadError, match=message):
        bridgecad.build(BEFORE, tmp_path / "out", template=make_template(tmp_path, mapping))
    assert not (tmp_path / "out").exists()


def test_a_template_without_a_title_block_is_refused(tmp_path):
    ezdxf.new().saveas(tmp_path / "empty.dxf")
    with pytest.raises(bridgecad.BridgecadError, match="has no title block"):
        bridgecad.build(BEFORE, tmp_path, template=tmp_path / "empty.dxf")


def test_a_folder_of_blocks_overrides_the_library(desk, tmp_path):
    with pytest.raises(bridgecad.BridgecadError, match=r"level_mark\.dxf"):
        desk.rebuild(blocks=tmp_path)
    mark = ezdxf.new()
    mark.modelspace().add_circle((0, 0), 1.25)
    mark.modelspace().add_attdef("LEVEL", (2, 1), height=2.5)
    mark.saveas(tmp_path / "Level_Mark.DXF")
    doc = desk.rebuild(BEFORE, blocks=tmp_path)
    assert [each.dxftype() for each in doc.blocks["BC_LEVEL_MARK"]] == ["CIRCLE", "ATTDEF"]
    assert desk["deck-section/soffit-level"].get_attrib_text("LEVEL") == "-1.900"
    assert len(doc.blocks["BC_SECTION_MARK"].query("LINE")) == 1
