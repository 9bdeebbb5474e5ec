"""Loads an office's template, the mapping file beside it, and its folder of blocks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.lldxf.validator import is_valid_layer_name

from bridgecad.core.errors import BridgecadError, DesignError, Problem
from bridgecad.core.schema import Keys, Line, Number
from bridgecad.drafting import stationery
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Symbol
from bridgecad.dxf import library
from bridgecad.dxf.office import Office, own_blocks
from bridgecad.dxf.reading import read_drawing
from bridgecad.dxf.template import FIELD_NAMES, TemplateSheet, current_style, read_sheet
from bridgecad.workflow.design_text import read_tables
from bridgecad.workflow.validation import validated

_LEAST_AREA = (280.0, 200.0)
Corners = tuple[Number, Number, Number, Number]


class Mapping(Keys):
    """OFFICE.toml, beside OFFICE.dxf. Rectangles are left, bottom, right, top."""

    layout: Line = ""
    text_style: Line = ""
    dimension_style: Line = ""
    area_mm: Corners | None = None
    revisions_mm: Corners | None = None
    layers: dict[str, Line] = {}  # noqa: RUF012 - pydantic copies defaults
    attributes: dict[str, Line] = {}  # noqa: RUF012


def load_office(template: Path | None, blocks: Path | None) -> Office:
    office = _from_template(template) if template else Office()
    if blocks is None:
        return office
    found = own_blocks(blocks) if blocks.is_dir() else {}
    if not found:
        names = ", ".join(f"{name}.dxf" for name in library.names())
        raise BridgecadError(f"{blocks}: is not a folder of blocks: it should hold any of {names}")
    # The template's title block belongs with its frame, so it wins.
    return replace(office, blocks={**found, **office.blocks})


def _from_template(path: Path) -> Office:
    doc, beside = read_drawing(path, repair=True), path.with_suffix(".toml")
    mapping = validated(Mapping, read_tables(beside), str(beside)) if beside.exists() else Mapping()
    signature = library.file_signature(path, *[beside] * beside.exists())
    sheet = read_sheet(path, doc, mapping.layout, signature)
    if problems := list(_problems(mapping, doc, sheet)):
        raise DesignError(str(beside), problems)

    left, bottom, right, top = free = mapping.area_mm or sheet.free
    if right - left < _LEAST_AREA[0] or top - bottom < _LEAST_AREA[1]:
        raise BridgecadError(
            f"{path}: leaves {right - left:.0f} x {top - bottom:.0f} "
            "mm to draw in, and sheets need "
            f"{_LEAST_AREA[0]:g} x {_LEAST_AREA[1]:g}: use a larger frame, "
            f"or set area_mm in {beside.name}"
        )
    tags = {tag.upper(): tag for tag in sheet.tags}
    fields = sheet.guessed_fields() | {
        name.upper(): tags[tag.upper()] for name, tag in mapping.attributes.items()
    }
    # A field that the office has no place for must not land in a tag that is taken.
    fields |= {name: "" for name in FIELD_NAMES if name not in fields}
    frame = Symbol("frame", Layer.FRAME, (0.0, 0.0), "frame")
    return Office(
        template=doc,
        stationery=stationery.within(
            sheet.paper, free, mapping.revisions_mm, frame, sheet.title_symbol
        ),
        text_style=mapping.text_style
        or current_style([s.dxf.name for s in doc.styles], doc.header.get("$TEXTSTYLE", "")),
        dimension_style=mapping.dimension_style
        or current_style([s.dxf.name for s in doc.dimstyles], doc.header.get("$DIMSTYLE", "")),
        layers={Layer[name.upper()]: theirs for name, theirs in mapping.layers.items()},
        fields=fields,
        blocks={"frame": sheet.frame, "title_block": sheet.title_block},
        signature=signature,
    )


def _problems(mapping: Mapping, doc: Drawing, sheet: TemplateSheet) -> Iterator[Problem]:
    def one_of(names: list[str]) -> str:
        return f"use one of {', '.join(names)}"

    for key, name, table in (
        ("text_style", mapping.text_style, doc.styles),
        ("dimension_style", mapping.dimension_style, doc.dimstyles),
    ):
        if name and name not in table:
            yield Problem(
                key, f"is not in the template: {one_of([each.dxf.name for each in table])}", name
            )
    ours = [layer.name.lower() for layer in Layer if layer.plots]
    for name, theirs in mapping.layers.items():
        if name not in ours:
            yield Problem(f"layers.{name}", f"is not a known key: {one_of(ours)}")
        elif theirs in ("", "0") or re.search("[,|]", theirs) or not is_valid_layer_name(theirs):
            yield Problem(
                f"layers.{name}",
                'must be a layer name other than 0, without < > / \\ " : ; ? * | , = `',
                theirs,
            )
    for name, tag in mapping.attributes.items():
        if name.upper() not in FIELD_NAMES:
            yield Problem(
                f"attributes.{name}",
                f"is not a known key: {one_of([each.lower() for each in FIELD_NAMES])}",
            )
        elif tag.upper() not in map(str.upper, sheet.tags):
            yield Problem(
                f"attributes.{name}", f"is not in the title block: {one_of(sheet.tags)}", tag
            )
    for key, box in (("area_mm", mapping.area_mm), ("revisions_mm", mapping.revisions_mm)):
        if box and not (
            0 <= box[0] <= box[2] - 40 <= sheet.paper[0] - 40
            and 0 <= box[1] <= box[3] - 4 <= sheet.paper[1] - 4
        ):
            yield Problem(
                key,
                "must be [left, bottom, right, top] on the paper, at least 40 x 4 mm",
                list(box),
            )
