"""Writes one shape as one DXF entity."""

import cmath
import math
from typing import Any, assert_never

from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout
from ezdxf.lldxf import const
from ezdxf.tools import pattern

from bridgecad.drafting import dimensions, lettering
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import (
    TICK,
    Circle,
    Dimension,
    Hatch,
    Leader,
    Paragraph,
    Shape,
    Stroke,
    Symbol,
    Text,
)
from bridgecad.dxf import library, styles
from bridgecad.dxf.text import for_mtext, for_text

_TEXT_ALIGNMENT = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_MTEXT_ATTACHMENT = {
    "left": const.MTEXT_TOP_LEFT,
    "centre": const.MTEXT_TOP_CENTER,
    "right": const.MTEXT_TOP_RIGHT,
}
_HATCH_SCALE = 0.6  # plots ANSI31 about 2 mm apart
_BY_BLOCK = {"layer": "0", "color": const.BYBLOCK, "lineweight": const.LINEWEIGHT_BYBLOCK}


class Pen:
    """Draws shapes into one document, defining what they need as it goes."""

    def __init__(self, doc: Drawing) -> None:
        self.doc = doc
        self.text_style = styles.define_text_style(doc)
        self._layers: dict[Layer, str] = {}

    def layer(self, layer: Layer) -> str:
        if layer not in self._layers:
            self._layers[layer] = styles.define_layer(self.doc, layer)
        return self._layers[layer]

    def draw(self, layout: BaseLayout, shape: Shape, scale: float) -> DXFGraphic:
        """`scale` is drawing units per plotted mm: 1 on paper."""
        common: dict[str, Any] = {"layer": self.layer(shape.layer)}
        if shape.layer.dashed:
            common["ltscale"] = scale
        match shape:
            case Stroke():
                return layout.add_lwpolyline(
                    shape.vertices, "xyb", close=shape.closed, dxfattribs=common
                )
            case Circle(filled=False):
                return layout.add_circle(shape.at, shape.radius, common)
            case Circle():
                (x, y), half = shape.at, shape.radius / 2
                donut = [(x - half, y, 1), (x + half, y, 1)]
                return layout.add_lwpolyline(
                    donut, "xyb", close=True, dxfattribs={**common, "const_width": shape.radius}
                )
            case Hatch():
                return self._hatch(layout, shape, scale, common)
            case Text():
                common |= {
                    "style": self.text_style,
                    "height": shape.height,
                    "rotation": shape.angle,
                }
                text = layout.add_text(for_text(shape.text), dxfattribs=common)
                return text.set_placement(shape.at, align=_TEXT_ALIGNMENT[shape.align])
            case Paragraph():
                common |= {
                    "style": self.text_style,
                    "char_height": shape.height,
                    "insert": shape.at,
                    "attachment_point": _MTEXT_ATTACHMENT[shape.align],
                }
                return layout.add_mtext("\\P".join(map(for_mtext, shape.lines)), common)
            case Leader():
                # With no text of its own attached, a leader must say so or CAD looks for it.
                common |= {"annotation_type": 3, "has_hookline": 0}
                style = styles.define_dimension_style(self.doc, scale)
                return layout.add_leader(shape.points, style, dxfattribs=common)
            case Dimension():
                return self._dimension(layout, shape, scale, common)
            case Symbol():
                return self._symbol(layout, shape, common)
            case _:
                assert_never(shape)

    def _hatch(
        self, layout: BaseLayout, shape: Hatch, scale: float, common: dict[str, Any]
    ) -> DXFGraphic:
        # ezdxf would silently draw 45° lines for a name that it does not know.
        definition = pattern.ISO_PATTERN[shape.pattern]
        hatch = layout.add_hatch(const.BYLAYER, common)
        size = _HATCH_SCALE * scale / shape.density
        hatch.set_pattern_fill(
            shape.pattern, const.BYLAYER, scale=size, style=0, definition=definition
        )
        for index, ring in enumerate(shape.rings):
            hatch.paths.add_polyline_path(
                ring, flags=const.BOUNDARY_PATH_DEFAULT if index else const.BOUNDARY_PATH_EXTERNAL
            )
        return hatch

    def _dimension(
        self, layout: BaseLayout, shape: Dimension, scale: float, common: dict[str, Any]
    ) -> DXFGraphic:
        """Drawn here, not by ezdxf, so that the figure is exactly where it was found clear."""
        along, origin = cmath.rect(1, math.radians(shape.angle)), complex(*shape.at)
        feet = [
            origin + ((complex(*p) - origin) / along).real * along for p in (shape.start, shape.end)
        ]
        length = abs(feet[1] - feet[0])
        figure = dimensions.figure(length, shape.prefix)
        block = self.doc.blocks.new_anonymous_block("D")
        for start, end in dimensions.lines_of(
            shape, lettering.width(figure, lettering.NORMAL), scale
        ):
            block.add_line(start, end, _BY_BLOCK)
        tick = TICK * scale * along * (1 + 1j)
        for foot in feet:
            block.add_line(_xy(foot - tick), _xy(foot + tick), _BY_BLOCK)
        text = {
            "style": self.text_style,
            "char_height": lettering.NORMAL * scale,
            "insert": shape.text_at,
            "attachment_point": const.MTEXT_MIDDLE_CENTER,
            "rotation": shape.angle,
        }
        block.add_mtext(for_mtext(figure), _BY_BLOCK | text)
        settings = {
            "geometry": block.name,
            "dimstyle": styles.define_dimension_style(self.doc, scale),
            "dimtype": const.DIM_LINEAR
            | const.DIM_BLOCK_EXCLUSIVE
            | const.DIM_USER_LOCATION_OVERRIDE,
            "defpoint": _xy(feet[1]),
            "defpoint2": shape.start,
            "defpoint3": shape.end,
            "text_midpoint": shape.text_at,
            "angle": shape.angle,
            "text": f"{for_mtext(shape.prefix)}<>",
            "actual_measurement": round(length, 4),
        }
        return layout.new_entity("DIMENSION", common | settings)

    def _symbol(self, layout: BaseLayout, shape: Symbol, common: dict[str, Any]) -> DXFGraphic:
        block = library.define_block(self.doc, shape.block)
        common |= {"xscale": shape.size[0], "yscale": shape.size[1], "rotation": shape.angle}
        insert = layout.add_blockref(block.name, shape.at, common)
        fitted = library.fit_fields(block, dict(shape.fields))
        insert.add_auto_attribs({tag: for_text(each.text) for tag, each in fitted.items()})
        for attribute in insert.attribs:
            attribute.dxf.layer = self.layer(Layer.TEXT)
            attribute.dxf.height = fitted[attribute.dxf.tag].height * abs(shape.size[1])
            attribute.dxf.width = fitted[attribute.dxf.tag].width_factor
        return insert


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 4) + 0.0, round(point.imag, 4) + 0.0
