"""Tables that sheets, report and workbook all show from the same cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from bridgecad.core.units import Point


@dataclass(frozen=True)
class Figure:
    """A number that stays a number in a workbook, and the decimals to show it with."""

    value: float
    decimals: int = 0

    def __str__(self) -> str:
        # Adding zero turns the -0 of a rounded small number into 0.
        return f"{round(self.value, self.decimals) + 0.0:.{self.decimals}f}"


@dataclass(frozen=True)
class Sketch:
    """A shape, not to scale, with a letter on each leg. It fits a box 1 high and `ASPECT` wide."""

    name: str
    points: tuple[Point, ...]
    letters: tuple[tuple[str, Point], ...]

    ASPECT = 2.8

    def __str__(self) -> str:
        return self.name


Cell: TypeAlias = str | int | Figure | Sketch


@dataclass(frozen=True)
class Table:
    """`name` is the same in every language. Headers carry the units.

    Where rows can change places, `row_keys` lets a drafter's edit stay with its row.
    """

    name: str
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    row_keys: Sequence[str] = ()


@dataclass(frozen=True)
class Notes:
    """Numbered paragraphs under a title."""

    name: str
    title: str
    items: Sequence[str]
