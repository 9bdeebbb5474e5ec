"""What a plug-in makes its checks and sheets from. See docs/api.md."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from bridgecad.core.check import Check, Provision, verify
from bridgecad.core.language import tr
from bridgecad.core.table import Figure, Notes, Table
from bridgecad.core.terms import given
from bridgecad.core.units import UNITS, M

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from bridgecad.drafting.sheet import Content, SheetPlan

__all__ = ["check", "notes", "outline", "sheet", "table"]


def _name(name: str) -> str:
    # Names become parts of the keys in a drawing.
    if not re.fullmatch(r"[a-z][a-z0-9-]{0,40}", name) or name in (
        "frame",
        "stamp",
        "revision",
        "viewport",
        "title-block",
    ):
        raise ValueError(f"{name!r} is no name of its own: use a-z, 0-9 and hyphens")
    return name


def _line(text: object) -> str:
    return " ".join(str(text).split())


def check(
    id: str,
    title: str,
    clause: str,
    demand: float,
    capacity: float,
    unit: str = "",
    station_m: float = 0.0,
) -> Check:
    """Passes if `demand` is at most `capacity`. Both are in `unit`, such as "mm", "kN" or "MPa"."""
    if unit not in UNITS:
        raise ValueError(f"unit {unit!r} must be one of {', '.join(map(repr, UNITS))}")
    if not re.fullmatch(r"[\w.-]{1,60}", id, re.ASCII):
        raise ValueError(f"id {id!r} must be letters, digits, dots and hyphens")
    size = UNITS[unit][0]
    sides = (
        given("E", demand * size, unit, tr("Demand")),
        given("R", capacity * size, unit, tr("Capacity")),
    )
    return verify(id, _line(title), Provision("", _line(clause), False), *sides, station_m * M)


def table(
    name: str, title: str, headers: Sequence[str], rows: Iterable[Sequence[str | float]]
) -> Content:
    """A float is shown to two decimals; give a string for any other form."""
    cells = [
        [
            Figure(c, 2) if isinstance(c, float) else c if isinstance(c, int) else _line(c)
            for c in row
        ]
        for row in rows
    ]
    if not cells or any(len(row) != len(headers) for row in cells):
        raise ValueError("a table needs rows, each with a cell for every header")
    return Table(_name(name), _line(title), [_line(header) for header in headers], cells)


def notes(name: str, title: str, items: Iterable[str]) -> Content:
    return Notes(_name(name), _line(title), [_line(item) for item in items])


def outline(name: str, title: str, shape: BaseGeometry) -> Content:
    """A Shapely shape in mm, drawn to scale with its overall width and height."""
    from bridgecad.drafting.view import Side, View

    if shape.is_empty:
        raise ValueError("an outline needs a shape that is not empty")
    view = View(_name(name), _line(title), (0, 0))
    left, bottom, right, top = shape.bounds
    view.outline("outline", shape)
    view.chain("width", [(left, bottom), (right, bottom)], Side.BELOW)
    view.chain("height", [(left, bottom), (left, top)], Side.LEFT)
    return view


def sheet(name: str, title: str, *contents: Content) -> SheetPlan:
    """A sheet of tables, notes and outlines. Names must not change from one build to the next."""
    from bridgecad.drafting.sheet import SheetPlan

    if not contents:
        raise ValueError("a sheet needs something on it")
    return SheetPlan(_name(name), _line(title), contents)
