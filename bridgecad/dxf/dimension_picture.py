"""The anonymous block that shows a DIMENSION. AutoCAD refuses a dimension without one."""

from ezdxf.document import Drawing
from ezdxf.entities import Dimension as DxfDimension
from ezdxf.entities import DimStyleOverride
from ezdxf.lldxf import const
from ezdxf.math import Vec2
from ezdxf.tools.text import plain_mtext

from bridgecad.core.units import Point
from bridgecad.drafting import dimensions, lettering
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import TICK, Dimension
from bridgecad.dxf import styles

_BY_BLOCK = {"layer": "0", "color": const.BYBLOCK, "lineweight": const.LINEWEIGHT_BYBLOCK}


def draw_picture(doc: Drawing, dimension: DxfDimension) -> None:
    """From the entity as it stands, so that a line or figure moved in CAD stays there."""
    dxf = dimension.dxf
    along, through = Vec2.from_deg_angle(dxf.angle), Vec2(dxf.defpoint)
    feet = [
        through + along * (Vec2(end) - through).dot(along) for end in (dxf.defpoint2, dxf.defpoint3)
    ]
    length = feet[0].distance(feet[1])
    dxf.defpoint, dxf.actual_measurement = _xy(feet[1]), round(length, 8)
    dxf.discard("insert")
    if not styles.has_our_look(dimension):
        _let_ezdxf_draw(dimension)
        return

    # Ours is drawn here so that the figure is exactly where it was found to be clear.
    style = dimension.get_dim_style().dxf
    scale, figure = (
        style.dimscale,
        (dxf.text or "<>").replace("<>", f"{length * style.dimlfac:.0f}"),
    )
    shape = Dimension(
        "",
        Layer.DIMENSIONS,
        _xy(through),
        _xy(dxf.defpoint2),
        _xy(dxf.defpoint3),
        dxf.angle,
        _xy(dxf.text_midpoint),
    )
    block = doc.blocks.new_anonymous_block("D")
    for start, end in dimensions.lines_of(
        shape, lettering.width(str(plain_mtext(figure)), lettering.NORMAL), scale
    ):
        block.add_line(_xy(Vec2(start)), _xy(Vec2(end)), _BY_BLOCK)
    tick = (along + along.orthogonal()) * TICK * scale
    for foot in feet:
        block.add_line(_xy(foot - tick), _xy(foot + tick), _BY_BLOCK)
    text = {
        "style": style.dimtxsty,
        "char_height": lettering.NORMAL * scale,
        "insert": shape.text_at,
        "attachment_point": const.MTEXT_MIDDLE_CENTER,
        "rotation": dxf.angle,
    }
    block.add_mtext(figure, _BY_BLOCK | text)
    dxf.geometry = block.name


def _let_ezdxf_draw(dimension: DxfDimension) -> None:
    dxf, overrides = dimension.dxf, dimension.override()
    kept = {name: dxf.get(name) for name in ("defpoint", "text_midpoint", "dimtype")}
    own = dict(overrides.dimstyle_attribs)
    # Without dimtad ezdxf centres the figure on the given place, as CAD does.
    overrides.update({"user_location": Vec2(dxf.text_midpoint), "dimtad": 0, "dimtmove": 2})
    overrides.render()
    dimension.discard_xdata("ACAD")
    if own:
        DimStyleOverride(dimension, own).commit()
    dxf.update(kept)


def _xy(point: Vec2) -> Point:
    return round(point.x, 8) + 0.0, round(point.y, 8) + 0.0
