"""Reads an office's template drawing: its frame, its title block and the room that they leave."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from ezdxf import bbox, disassemble
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic, Insert
from ezdxf.layouts import Layout

from bridgecad.core.errors import BridgecadError
from bridgecad.core.units import Point
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Box, Symbol
from bridgecad.drafting.stationery import PAPERS
from bridgecad.dxf.fonts import use_shipped_font
from bridgecad.dxf.library import BlockSource, make_movable

# Tags that offices commonly give each field, without punctuation.
FIELD_NAMES = {
    "OWNER": ("OWNER", "CLIENT", "PEMILIK"),
    "CONSULTANT": ("CONSULTANT", "KONSULTAN"),
    "PROJECT": ("PROJECT", "PROJECTNAME", "PROYEK", "NAMAPROYEK", "PEKERJAAN"),
    "TITLE": ("TITLE", "SHEETTITLE", "DRAWINGTITLE", "DWGTITLE", "JUDUL", "JUDULGAMBAR"),
    "DRAWN": ("DRAWN", "DRAWNBY", "DIGAMBAR"),
    "DESIGNED": ("DESIGNED", "DESIGNEDBY", "DIRENCANAKAN"),
    "CHECKED": ("CHECKED", "CHECKEDBY", "DIPERIKSA"),
    "APPROVED": ("APPROVED", "APPROVEDBY", "DISETUJUI"),
    "SCALE": ("SCALE", "SKALA"),
    "DATE": ("DATE", "TANGGAL"),
    "NUMBER": ("NUMBER", "DWGNO", "DRAWINGNO", "DRAWINGNUMBER", "NOGAMBAR", "NOMOR"),
    "SHEET": ("SHEET", "SHEETNO", "LEMBAR"),
    "REVISION": ("REVISION", "REV", "REVISI"),
}
_CELL = 1.0  # mm, in the search for free room


@dataclass(frozen=True)
class TemplateSheet:
    paper: Point
    free: Box
    frame: BlockSource
    title_block: BlockSource
    title_symbol: Symbol

    @property
    def tags(self) -> list[str]:
        return [each.dxf.tag for each in self.title_block.entities if each.dxftype() == "ATTDEF"]

    def guessed_fields(self) -> dict[str, str]:
        plain = {re.sub(r"[^A-Z]", "", tag.upper()): tag for tag in reversed(self.tags)}
        return {
            field: tag
            for field, names in FIELD_NAMES.items()
            for name in reversed(names)
            if (tag := plain.get(name))
        }


def read_sheet(path: Path, doc: Drawing, layout_name: str, signature: str) -> TemplateSheet:
    """From the named layout, or the first with a title block. Model space is tried last."""
    names = list(doc.layout_names_in_taborder())
    if layout_name and layout_name not in doc.layouts:
        raise BridgecadError(
            f"{path}: has no layout {layout_name!r}: use one of {', '.join(names)}"
        )
    tried = [
        doc.layouts.get(name) for name in ([layout_name] if layout_name else names[1:] + names[:1])
    ]
    layout = next((each for each in tried if _title_insert(each) or each.query("ATTDEF")), None)
    if layout is None:
        remedy = "put the frame, and a block with attributes, on a layout at full size in mm"
        raise BridgecadError(f"{path}: has no title block: {remedy}")

    drawn = [each for each in layout if each.dxftype() != "VIEWPORT"]
    make_movable(path, doc, drawn)
    insert = _title_insert(layout)
    if insert and (block := insert.block()) is not None:
        name = block.name if not block.name.startswith("*") else "BC_OFFICE_TITLE"
        values = {each.dxf.tag: each.plain_text() for each in insert.attribs}
        title = BlockSource(name, doc, list(block), signature, block.base_point, values)
        at, size = (
            (insert.dxf.insert.x, insert.dxf.insert.y),
            (insert.dxf.xscale, insert.dxf.yscale),
        )
        symbol = Symbol("title-block", Layer.MARKS, at, "title_block", size, insert.dxf.rotation)
    else:
        title = BlockSource("BC_OFFICE_TITLE", doc, list(layout.query("ATTDEF")), signature)
        symbol = Symbol("title-block", Layer.MARKS, (0.0, 0.0), "title_block")
    rest = [each for each in drawn if each is not insert and each.dxftype() != "ATTDEF"]
    use_shipped_font()
    paper = _paper(path, layout, drawn)
    windows = [each.clipping_rect() for each in layout.query("VIEWPORT")[1:]]
    boxes = [(low.x, low.y, high.x, high.y) for low, high in windows]
    free = (
        max(boxes, key=lambda b: (b[2] - b[0]) * (b[3] - b[1]))
        if boxes
        else _largest_free(drawn, paper)
    )
    return TemplateSheet(
        paper, free, BlockSource("BC_OFFICE_FRAME", doc, rest, signature), title, symbol
    )


def _title_insert(layout: Layout) -> Insert | None:
    def fields(insert: Insert) -> int:
        return len(list(block.attdefs())) if (block := insert.block()) is not None else 0

    return max((e for e in layout if isinstance(e, Insert) and fields(e)), key=fields, default=None)


def _paper(path: Path, layout: Layout, drawn: Sequence[DXFGraphic]) -> Point:
    """The layout's own paper if the frame fits it, or else the smallest A size that it fits."""
    extents = bbox.extents(drawn, fast=True)
    own = layout.dxf.paper_width, layout.dxf.paper_height
    series = [PAPERS["A3"], (594.0, 420.0), PAPERS["A1"], (1189.0, 841.0)]
    papers = (
        series
        if layout.is_modelspace
        else [own[::-1] if layout.dxf.plot_rotation % 2 else own, *series]
    )
    for width, height in (
        papers if extents.has_data and min(extents.extmin.x, extents.extmin.y) > -1 else ()
    ):
        if extents.extmax.x <= width + 1 and extents.extmax.y <= height + 1:
            return float(width), float(height)
    remedy = "draw it at full size in mm, with the paper's bottom left corner at 0,0"
    raise BridgecadError(f"{path}: the frame fits no paper up to A0: {remedy}")


def _largest_free(drawn: Sequence[DXFGraphic], paper: Point) -> Box:
    """The largest rectangle that nothing is drawn in, by the histogram method on a grid."""
    rows, columns = int(paper[1] / _CELL), int(paper[0] / _CELL)
    taken = np.ones((rows, columns), dtype=bool)
    taken[5:-5, 5:-5] = False
    for primitive in disassemble.to_primitives(disassemble.recursive_decompose(drawn)):
        points = np.array([(p.x, p.y) for p in primitive.vertices()]).reshape(-1, 2)
        for start, end in pairwise(points):
            cells = (
                np.linspace(start, end, int(2 * np.hypot(*(end - start)) / _CELL) + 2) / _CELL
            ).astype(int)
            taken[cells[:, 1].clip(0, rows - 1), cells[:, 0].clip(0, columns - 1)] = True

    best, largest, heights = (0, 0, 0, 0), 0, np.zeros(columns, dtype=int)
    for row in range(rows):
        heights = np.where(taken[row], 0, heights + 1)
        rising: list[tuple[int, int]] = []
        for column, height in enumerate(heights.tolist()):
            left = column
            while rising and rising[-1][1] >= height:
                left, tall = rising.pop()
                if tall * (column - left) > largest:
                    best, largest = (left, row + 1 - tall, column, row + 1), tall * (column - left)
            rising.append((left, height))
    return best[0] * _CELL, best[1] * _CELL, best[2] * _CELL, best[3] * _CELL


def current_style(table: Sequence[str], current: str) -> str:
    """The template's current style, or its only one, if that is not merely the default."""
    own = [name for name in table if name and name.upper() not in ("STANDARD", "ANNOTATIVE")]
    return next(
        (name for name in own if name.upper() == current.upper()), own[0] if len(own) == 1 else ""
    )
