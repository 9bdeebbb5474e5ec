"""Tables and notes drawn from lines and text, split into panels that fit a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from bridgecad.core.language import tr
from bridgecad.core.table import Cell, Figure, Notes, Sketch, Table
from bridgecad.drafting import lettering
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Align, Paragraph, Shape, Text, line, rectangle

_TITLE = lettering.HEADING + 3.0
_PAD = 1.3
_AIR = 2.0  # beside and below a table, as a view has in its border
_WIDEST_CELL = 36  # in text heights
_DENSE_FROM = 22  # rows
_SKETCH_HEIGHT = 11.0
_NOTES_WIDTH = 186.0


@dataclass(frozen=True)
class Panel:
    """Shapes in plotted mm, hanging down and to the right of the origin."""

    width: float
    height: float
    shapes: tuple[Shape, ...]


def panels(content: Table | Notes, width: float, height: float) -> list[Panel]:
    if isinstance(content, Notes):
        return list(_notes(content, height))
    # Rows with sketches are tall anyway, so small text would save nothing.
    width, height = width - _AIR, height - _AIR
    dense = len(content.rows) >= _DENSE_FROM and not any(
        isinstance(cell, Sketch) for cell in content.rows[0]
    )
    grid = _Grid(content, lettering.DENSE if dense else lettering.NORMAL)
    if sum(grid.widths) > width:
        grid = _Grid(content, lettering.DENSE)
    room = height - _TITLE - grid.header_height - (12 if content.note else 0)
    parts = [
        (columns, rows)
        for columns in _runs(grid.widths, width - grid.widths[0], first=1)
        for rows in _runs(grid.heights, room, even=True)
    ]
    return [grid.panel(part, [0, *columns], rows) for part, (columns, rows) in enumerate(parts)]


def _runs(
    sizes: Sequence[float], room: float, first: int = 0, even: bool = False
) -> list[list[int]]:
    """Consecutive indices, as many to a run as fit; `even` shares them out among the same runs."""
    runs: list[list[int]] = [[]]
    used = 0.0
    for index in range(first, len(sizes)):
        if runs[-1] and used + sizes[index] > room:
            runs.append([])
            used = 0.0
        runs[-1].append(index)
        used += sizes[index]
    if even and len(runs) > 1:
        shared = _runs(sizes, min(sum(sizes) / len(runs) + max(sizes), room), first)
        return shared if len(shared) == len(runs) else runs
    return runs


def _heading(key: str, title: str, part: int) -> tuple[Text, float]:
    text = (tr("{title} (continued)", title=title) if part else title).upper()
    shape = Text(f"{key}/title", Layer.TITLES, (0, -lettering.HEADING), text, lettering.HEADING)
    return shape, lettering.width(text, lettering.HEADING)


def _notes(notes: Notes, height: float) -> Iterator[Panel]:
    size, indent = lettering.NORMAL, 7.0
    wrapped = [lettering.wrap(item, size, _NOTES_WIDTH - indent) for item in notes.items]
    heights = [len(lines) * lettering.LINE_PITCH * size + 0.6 for lines in wrapped]
    for part, run in enumerate(_runs(heights, height - _TITLE)):
        shapes: list[Shape] = [_heading(f"{notes.name}{part or ''}", notes.title, part)[0]]
        top = -_TITLE
        for index in run:
            key = f"{notes.name}/{index}"
            shapes.append(Text(f"{key}/number", Layer.TEXT, (0, top - size), f"{index + 1}.", size))
            shapes.append(Paragraph(key, Layer.TEXT, (indent, top), tuple(wrapped[index]), size))
            top -= heights[index]
        yield Panel(_NOTES_WIDTH, -top, tuple(shapes))


class _Grid:
    """A table measured at one text size."""

    def __init__(self, table: Table, size: float) -> None:
        self.table, self.size = table, size
        self.cells = [
            [lettering.wrap(str(c), size, _WIDEST_CELL * size) for c in row] for row in table.rows
        ]
        self.widths = []
        for column, header in enumerate(table.headers):
            texts = [text for row in self.cells for text in row[column]] + header.split(" ")
            sketched = any(isinstance(row[column], Sketch) for row in table.rows)
            widest = max(lettering.width(text, size) for text in texts)
            # A header may take three lines before it widens its column.
            while len(lettering.wrap(header, size, widest + 0.01)) > 3:
                widest += 1
            self.widths.append(_SKETCH_HEIGHT * Sketch.ASPECT if sketched else widest + 2 * _PAD)
        self.headers = [
            lettering.wrap(header, size, width - 2 * _PAD + 0.01)
            for header, width in zip(table.headers, self.widths, strict=True)
        ]
        self.header_height = self._height(self.headers)
        self.heights = [
            max(self._height(lines), _SKETCH_HEIGHT * any(isinstance(cell, Sketch) for cell in row))
            for row, lines in zip(table.rows, self.cells, strict=True)
        ]

    def _height(self, cells: Sequence[Sequence[str]]) -> float:
        return lettering.block_height(max(map(len, cells)), self.size) + self.size + 0.4

    def panel(self, part: int, columns: Sequence[int], rows: Sequence[int]) -> Panel:
        key = f"{self.table.name}{part or ''}"
        title, title_width = _heading(key, self.table.title, part)
        edges = list(accumulate((self.widths[column] for column in columns), initial=0.0))
        drops = accumulate([_TITLE, self.header_height, *(self.heights[row] for row in rows)])
        rules = [-drop for drop in drops]
        right, bottom = edges[-1], rules[-1]
        shapes: list[Shape] = [
            title,
            rectangle(f"{key}/frame", Layer.TITLES, 0, bottom, right, rules[0]),
        ]
        for index, x in enumerate(edges[1:-1]):
            shapes.append(line(f"{key}/column{index}", Layer.TABLES, (x, rules[0]), (x, bottom)))
        for index, y in enumerate(rules[1:-1]):
            shapes.append(
                line(
                    f"{key}/row{index}", Layer.TABLES if index else Layer.TITLES, (0, y), (right, y)
                )
            )
        for place, column in enumerate(columns):
            sides = edges[place], edges[place + 1]
            numeric = any(isinstance(cells[column], Figure | int) for cells in self.table.rows)
            align: Align = "right" if numeric else "left"
            shapes += self._cell(
                f"{key}/header/{column}",
                "",
                self.headers[column],
                sides,
                sum(rules[:2]) / 2,
                "centre",
            )
            for level, row in enumerate(rows, 1):
                cell, middle = self.table.rows[row][column], (rules[level] + rules[level + 1]) / 2
                shapes += self._cell(
                    f"{key}/{self.table.row_keys[row] if self.table.row_keys else row}/{column}",
                    cell,
                    self.cells[row][column],
                    sides,
                    middle,
                    align,
                )
        width = max(right, title_width)
        if self.table.note:
            lines = lettering.wrap(self.table.note, self.size, width)
            shapes.append(
                Paragraph(f"{key}/note", Layer.TEXT, (0, bottom - 2), tuple(lines), self.size)
            )
            bottom -= 3 + lettering.block_height(len(lines), self.size)
        return Panel(width + _AIR, _AIR - bottom, tuple(shapes))

    def _cell(
        self,
        key: str,
        cell: Cell,
        lines: Sequence[str],
        sides: tuple[float, float],
        middle: float,
        align: Align,
    ) -> list[Shape]:
        if isinstance(cell, Sketch):
            return _sketch(key, cell, sides[0], middle - _SKETCH_HEIGHT / 2)
        x = {"left": sides[0] + _PAD, "centre": sum(sides) / 2, "right": sides[1] - _PAD}[align]
        top = middle + lettering.block_height(len(lines), self.size) / 2
        if len(lines) > 1:
            return [Paragraph(key, Layer.TEXT, (x, top), tuple(lines), self.size, align)]
        return (
            [Text(key, Layer.TEXT, (x, top - self.size), lines[0], self.size, align)]
            if lines[0]
            else []
        )


def _sketch(key: str, sketch: Sketch, left: float, bottom: float) -> list[Shape]:
    size, unit = lettering.DENSE, _SKETCH_HEIGHT
    shapes: list[Shape] = [
        line(key, Layer.TITLES, *((left + x * unit, bottom + y * unit) for x, y in sketch.points))
    ]
    for index, (letter, (x, y)) in enumerate(sketch.letters):
        at = left + x * unit, bottom + y * unit - size / 2
        shapes.append(Text(f"{key}/leg{index}", Layer.TEXT, at, letter, size, "centre"))
    return shapes
