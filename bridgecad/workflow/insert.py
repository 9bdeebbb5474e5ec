"""Puts one view of a bridge into the user's own drawing."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING

from bridgecad.core.errors import BridgecadError
from bridgecad.core.result import Result
from bridgecad.core.units import Point
from bridgecad.workflow.build import draw
from bridgecad.workflow.changes import describe_merge

if TYPE_CHECKING:
    from ezdxf.layouts import BaseLayout

    from bridgecad.dxf.merge import Outcome

_FURTHEST = 1e12


def insert(
    result: Result,
    view: str,
    layout: BaseLayout,
    at: Point | None = None,
    *,
    units: str | None = None,
) -> tuple[str, ...]:
    """Draws the named view in an ezdxf layout, or updates it there, and says what changed.

    `at` is in the layout's units; without it a new view goes to the origin and an old one stays.
    `units` ("mm", "cm", "m", "in", "ft") is for a drawing that declares none, or wrong ones.
    """
    return tuple(describe_merge(_embed(result, view, layout, at, units, "the drawing")))


def insert_into_file(
    result: Result, view: str, host: Path, at: Point | None, units: str | None
) -> list[str]:
    from bridgecad.dxf.document import to_bytes
    from bridgecad.dxf.reading import read_drawing
    from bridgecad.workflow.guarded_drawing import guarding

    with guarding(host) as file:
        doc = read_drawing(host)
        outcome = _embed(result, view, doc.modelspace(), at, units, str(host))
        backup = file.save(to_bytes(doc, file.is_binary) if outcome.touched else None, {})
    return [
        *describe_merge(outcome),
        *([f"the drawing as it was is in {backup.name}"] if backup else []),
    ]


def _embed(
    result: Result, name: str, layout: BaseLayout, at: Point | None, units: str | None, host: str
) -> Outcome:
    from bridgecad.drafting.sheet import stamped
    from bridgecad.dxf.embedding import embed
    from bridgecad.dxf.reading import UNITS, millimetres_per_unit, predates_2000
    from bridgecad.dxf.tags import UnreadableTagsError

    doc = layout.doc
    if doc is None or predates_2000(doc):
        raise BridgecadError(f"{host}: is older than DXF 2000: save it in a later version")
    if at is not None:
        at = float(at[0]), float(at[1])
        if not all(math.isfinite(each) and abs(each) < _FURTHEST for each in at):
            raise BridgecadError(f"at = {at}: must be two ordinary numbers, X,Y")
    if units is not None and units not in UNITS:
        raise BridgecadError(f"units = {units!r}: must be one of {', '.join(UNITS)}")
    drawings = draw(result)
    views = {view.name: view for view in drawings.views}
    if name not in views:
        raise BridgecadError(
            f"{result._design._source}: has no view {name!r}: use one of {', '.join(views)}"
        )

    view = stamped(views[name], drawings.failure)
    unit = UNITS[units] if units else millimetres_per_unit(doc)
    if layout.is_any_paperspace:
        # On paper a view has its plotted size.
        inches = doc.layouts.get_layout_by_key(layout.block_record_handle).dxf.plot_paper_units == 0
        unit = view.scale * (UNITS[units] if units else UNITS["in"] if inches else 1.0)
    if unit is None:
        raise BridgecadError(
            f"{host}: does not say what its units are: give --units, one of {', '.join(UNITS)}"
        )
    try:
        return embed(doc, layout, view, result._design.name, at, unit)
    except UnreadableTagsError as error:
        raise BridgecadError(f"{host}: {error}. Nothing was changed") from None
