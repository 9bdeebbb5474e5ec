"""Writes one shape as one DXF entity."""

from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any, assert_never, cast

from ezdxf.document import Drawing
from ezdxf.entities import Dimension as DxfDimension
from ezdxf.entities import DXFGraphic
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout, Paperspace
from ezdxf.lldxf import const
from ezdxf.tools import pattern

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import (
    Circle,
    Dimension,
    Hatch,
    Leader,
    Paragraph,
    Shape,
    Stroke,
    Symbol,
    Text,
    Viewport,
)
from bridgecad.dxf import library, styles, tags
from bridgecad.dxf.dimension_picture import draw_picture
from bridgecad.dxf.facts import digest
from bridgecad.dxf.office import Office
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


class Pen:
    """Draws shapes into one document, defining what they need as it goes.

    `unit` is mm per drawing unit. `blocks` holds the signature of each block's source, as it was
    when the block was defined. With `restyle`, the office's styles replace those in `doc`.
    """

    def __init__(
        self,
        doc: Drawing,
        office: Office,
        unit: float = 1.0,
        blocks: Mapping[str, str] | None = None,
        restyle: bool = False,
    ) -> None:
        self.doc, self.office, self.unit = doc, office, unit
        self.blocks = dict(blocks or {})
        self.notes: list[str] = []
        if restyle:
            styles.forget_office_styles(doc, office)
        self.text_style = styles.define_text_style(doc, office)
        self._layers: dict[Layer, str] = {}
        if tags.APPLICATION not in doc.appids:
            doc.appids.add(tags.APPLICATION)

    def layer(self, layer: Layer) -> str:
        if layer not in self._layers:
            self._layers[layer] = styles.define_layer(self.doc, layer, self.office)
        return self._layers[layer]

    def dimension_style(self, scale: float) -> str:
        return styles.define_dimension_style(self.doc, scale, self.unit, self.office)

    def source(self, shape: Shape | Viewport, scale: float) -> str:
        """Hashes of all that decides how a shape is drawn: the design, then the office's look."""
        block = self.office.block(shape.block).signature if isinstance(shape, Symbol) else ""
        design, look = (
            digest(f"{_canonical(shape)} {scale:g} {self.unit:g}"),
            self.office.signature + block,
        )
        return f"{design}-{digest(look)}" if look else design

    @staticmethod
    def same_design(source: str, other: str) -> bool:
        return source.partition("-")[0] == other.partition("-")[0]

    def draw(
        self, layout: BaseLayout, shape: Shape | Viewport, scale: float, picture: bool = True
    ) -> DXFGraphic:
        """`scale` is drawing units per plotted mm: 1 on paper."""
        common: dict[str, Any] = {"layer": self.layer(shape.layer)}
        if shape.layer.dashed:
            # With PSLTSCALE on, as in most hosts, viewports scale the dashes themselves.
            header = self.doc.header
            by_viewport = header.get("$PSLTSCALE", 1) and not layout.is_any_paperspace
            common["ltscale"] = (1 if by_viewport else scale) / (header.get("$LTSCALE", 1) or 1)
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
                style = styles.define_leader_style(self.doc, self.dimension_style(scale))
                return layout.add_leader(shape.points, style, dxfattribs=common)
            case Dimension():
                dimension = self._dimension(layout, shape, scale, common)
                if picture:
                    draw_picture(self.doc, dimension)
                return dimension
            case Viewport():
                return _viewport(layout, shape, common)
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
    ) -> DxfDimension:
        settings = {
            "dimstyle": self.dimension_style(scale),
            "dimtype": const.DIM_LINEAR
            | const.DIM_BLOCK_EXCLUSIVE
            | const.DIM_USER_LOCATION_OVERRIDE,
            "defpoint": shape.at,
            "defpoint2": shape.start,
            "defpoint3": shape.end,
            "text_midpoint": shape.text_at,
            "angle": shape.angle,
            "text": f"{for_mtext(shape.prefix)}<>",
        }
        return cast(DxfDimension, layout.new_entity("DIMENSION", common | settings))

    def _symbol(self, layout: BaseLayout, shape: Symbol, common: dict[str, Any]) -> DXFGraphic:
        source = self.office.block(shape.block)
        # A block that the drafter has edited stays so until its source changes.
        if (
            source.name not in self.doc.blocks
            or self.blocks.get(source.name, source.signature) != source.signature
        ):
            if source.name in self.doc.blocks:
                self.notes.append(
                    f"block {source.name} was defined afresh, because its file changed"
                )
            source.define(self.doc)
        self.blocks[source.name] = source.signature
        common |= {"xscale": shape.size[0], "yscale": shape.size[1], "rotation": shape.angle}
        insert = layout.add_blockref(source.name, shape.at, common)
        renamed = self.office.fields if shape.block == "title_block" else {}
        values = {
            **source.values,
            **{renamed.get(tag, tag): value for tag, value in shape.fields if value},
        }
        fitted = library.fit_fields(self.doc.blocks[source.name], values)
        insert.add_auto_attribs({tag: for_text(each.text) for tag, each in fitted.items()})
        # A constant attribute is drawn by the block itself.
        for attribute in [each for each in insert.attribs if each.is_const]:
            insert.attribs.remove(attribute)
            attribute.destroy()
        for attribute in insert.attribs:
            if attribute.dxf.layer == "0":
                attribute.dxf.layer = self.layer(Layer.TEXT)
            if attribute.dxf.style == styles.TEXT_STYLE:
                attribute.dxf.style = self.text_style
            attribute.dxf.height = fitted[attribute.dxf.tag].height * abs(shape.size[1])
            attribute.dxf.width = fitted[attribute.dxf.tag].width_factor
        return insert


def _viewport(layout: BaseLayout, shape: Viewport, common: dict[str, Any]) -> DXFGraphic:
    left, bottom, right, top = shape.frame
    entity = cast(Paperspace, layout).add_viewport(
        center=(round((left + right) / 2, 4), round((bottom + top) / 2, 4)),
        size=(round(right - left, 4), round(top - bottom, 4)),
        view_center_point=(round(shape.looks_at[0], 4), round(shape.looks_at[1], 4)),
        view_height=round(top - bottom, 4) * shape.scale,
        dxfattribs=common,
    )
    entity.dxf.flags |= const.VSF_LOCK_ZOOM
    return entity


def _canonical(value: object) -> str:
    """The same text on any processor and any NumPy, unlike repr."""
    if isinstance(value, tuple):
        return ",".join([_canonical(item) for item in value])
    if isinstance(value, float | int):
        return f"{value:.9g}"
    if is_dataclass(value):
        return ";".join(
            [type(value).__name__, *(_canonical(item) for item in vars(value).values())]
        )
    return value.name if isinstance(value, Layer) else str(value)
