"""Revision clouds round what changed, and the rows of a sheet's revision table."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from bridgecad.core.units import Array
from bridgecad.drafting import dimensions, lettering
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import (
    Box,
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

_ARC = 5.0  # plotted mm
_BULGE = 0.4
_CLEAR = 0.6
_ROW = 3.8
_MARK = np.array(
    [(-5.0, -5.0), (19.0, 5.0)]
)  # takes in a level mark with its figure, or a section bubble


def _extent(shape: Shape, scale: float) -> Array:
    """Points that bound a shape. `scale` is drawing units per plotted mm."""
    match shape:
        case Stroke():
            return np.array(shape.vertices)[:, :2]
        case Leader():
            return np.array(shape.points)
        case Hatch():
            return np.array(shape.rings[0])
        case Circle():
            return np.add(shape.at, [[-shape.radius], [shape.radius]])
        case Symbol():
            reach = max(map(abs, shape.size)) / 2
            return np.add(shape.at, _MARK * scale if shape.fields else [[-reach], [reach]])
        case Dimension():
            length = math.dist(shape.start, shape.end)
            width = lettering.width(dimensions.figure(length, shape.prefix), lettering.NORMAL)
            corners = np.outer([-scale, scale], dimensions.half_box(width, shape.angle))
            return np.asarray(corners + shape.text_at)
    lines = shape.lines if isinstance(shape, Paragraph) else (shape.text,)
    width, height = (
        max(lettering.width(line, shape.height) for line in lines),
        lettering.block_height(len(lines), shape.height),
    )
    left = -width * {"left": 0.0, "centre": 0.5, "right": 1.0}[shape.align]
    bottom = -height if isinstance(shape, Paragraph) else 0.0
    corners = np.array([(left, bottom), (left + width, bottom + height)])
    upright = isinstance(shape, Text) and shape.angle
    return np.asarray(np.add(shape.at, corners[:, ::-1] * (-1, 1) if upright else corners))


def _box(points: Array) -> Array:
    return np.array([*points.min(axis=0), *points.max(axis=0)])


def changed_region(shapes: Sequence[Shape], changed: Iterable[str], scale: float) -> Box:
    """Round the changed shapes, or all if those are gone, and grown until it cuts no text."""
    keys = set(changed)
    chosen = [shape for shape in shapes if shape.key in keys] or shapes
    region = _box(np.vstack([_extent(shape, scale) for shape in chosen]))
    lettered = (
        s
        for s in shapes
        if isinstance(s, Text | Paragraph | Dimension) or (isinstance(s, Symbol) and s.fields)
    )
    texts = np.array([_box(_extent(shape, scale)) for shape in lettered]).reshape(-1, 4)
    reach = (_CLEAR + _ARC * _BULGE / 2 + 0.2) * scale
    while True:
        near = (texts[:, :2] < region[2:] + reach).all(axis=1) & (
            texts[:, 2:] > region[:2] - reach
        ).all(axis=1)
        grown = _box(np.vstack([region, texts[near]]).reshape(-1, 2))
        if (grown == region).all():
            left, bottom, right, top = (
                (region + np.array([-1, -1, 1, 1]) * _CLEAR * scale).round(2).tolist()
            )
            return left, bottom, right, top
        region = grown


def cloud(key: str, region: Box, scale: float) -> Stroke:
    left, bottom, right, top = region
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
    sides = (
        np.linspace(a, b, math.ceil(math.dist(a, b) / (_ARC * scale)), endpoint=False)
        for a, b in pairwise(corners)
    )
    vertices = tuple((x, y, _BULGE) for side in sides for x, y in side.round(4).tolist())
    return Stroke(key, Layer.REVISIONS, vertices, closed=True)


def table_rows(key: str, space: Box, rows: Sequence[tuple[str, str, str]]) -> list[Shape]:
    """Label, date and description, newest last. The oldest give way when the space is full."""
    left, bottom, right, top = space
    size, columns = lettering.DENSE, (left + 1.5, left + 8, left + 24)
    wrapped = [(row, lettering.wrap(row[2], size, right - columns[2] - 1)) for row in rows]
    room = max(int((top - bottom) // _ROW), 1)
    while len(wrapped) > 1 and sum(len(lines) for _, lines in wrapped) > room:
        wrapped.pop(0)
    shapes: list[Shape] = []
    y = top
    for (label, date, _), lines in wrapped:
        cells = [
            (0, 0, label),
            (1, 0, date),
            *((2, line, text) for line, text in enumerate(lines[:room])),
        ]
        for column, line, text in cells:
            at = round(columns[column], 2), round(y - (line + 1) * _ROW + 1, 2)
            shapes.append(Text(f"{key}/{label}/{column}-{line}", Layer.TEXT, at, text, size))
        y -= len(lines) * _ROW
    return shapes
