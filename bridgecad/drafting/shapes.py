"""What ends up on a drawing. Each shape becomes one CAD entity, known by its `key`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from bridgecad.core.units import Point
from bridgecad.drafting.layers import Layer

Vertex: TypeAlias = tuple[float, float, float]  # x, y, and the bulge of the arc that follows
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
Align: TypeAlias = Literal["left", "centre", "right"]

# Plotted sizes of the parts of a dimension, in mm.
TEXT_GAP = 0.9
OVERSHOOT = 1.25
EXTENSION_GAP = 1.2
TICK = 0.9
ARROW = 1.8


@dataclass(frozen=True)
class Stroke:
    key: str
    layer: Layer
    vertices: tuple[Vertex, ...]
    closed: bool = False


@dataclass(frozen=True)
class Circle:
    key: str
    layer: Layer
    at: Point
    radius: float
    filled: bool = False


@dataclass(frozen=True)
class Hatch:
    """`rings` are the outline and then its holes."""

    key: str
    layer: Layer
    rings: tuple[tuple[Point, ...], ...]
    pattern: str
    density: float = 1.0


@dataclass(frozen=True)
class Text:
    """One line, with `at` on its baseline."""

    key: str
    layer: Layer
    at: Point
    text: str
    height: float
    align: Align = "left"
    angle: float = 0.0


@dataclass(frozen=True)
class Paragraph:
    """Lines hanging from `at`, which is level with the top of the first line's capitals."""

    key: str
    layer: Layer
    at: Point
    lines: tuple[str, ...]
    height: float
    align: Align = "left"


@dataclass(frozen=True)
class Leader:
    """From the arrow to the text."""

    key: str
    layer: Layer
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Dimension:
    """Measures `start` to `end` along `angle`, on a line through `at`; `text_at` is a centre."""

    key: str
    layer: Layer
    at: Point
    start: Point
    end: Point
    angle: float
    text_at: Point
    prefix: str = ""


@dataclass(frozen=True)
class Symbol:
    """A block from the block library. `shows` names the view that a section mark points to."""

    key: str
    layer: Layer
    at: Point
    block: str
    size: Point = (1.0, 1.0)
    angle: float = 0.0
    fields: tuple[tuple[str, str], ...] = ()
    shows: str = ""


@dataclass(frozen=True)
class Viewport:
    """Shows model space about `looks_at` in the rectangle `frame` of a sheet."""

    key: str
    frame: Box
    looks_at: Point
    scale: float
    layer: Layer = Layer.VIEWPORTS


Shape: TypeAlias = Stroke | Circle | Hatch | Text | Paragraph | Leader | Dimension | Symbol


def line(key: str, layer: Layer, *points: Point, closed: bool = False) -> Stroke:
    return Stroke(key, layer, tuple((x, y, 0.0) for x, y in points), closed)


def rectangle(
    key: str, layer: Layer, left: float, bottom: float, right: float, top: float
) -> Stroke:
    return line(key, layer, (left, bottom), (right, bottom), (right, top), (left, top), closed=True)


def moved(shape: Shape, offset: Point, scale: float = 1.0, prefix: str = "") -> Shape:
    """Scaled about the origin, then shifted, with `prefix` put before its key."""

    digits = 4 if scale >= 1 else 9

    def to(point: Point) -> Point:
        # Rounding keeps float noise out of the file, and so out of comparisons between builds.
        x, y = point[0] * scale + offset[0], point[1] * scale + offset[1]
        return round(x, digits) + 0.0, round(y, digits) + 0.0

    key = prefix + shape.key
    match shape:
        case Stroke():
            vertices = tuple((*to((x, y)), round(bulge, 6) + 0.0) for x, y, bulge in shape.vertices)
            return replace(shape, key=key, vertices=vertices)
        case Circle():
            return replace(
                shape, key=key, at=to(shape.at), radius=round(shape.radius * scale, digits)
            )
        case Hatch():
            return replace(
                shape, key=key, rings=tuple(tuple(map(to, ring)) for ring in shape.rings)
            )
        case Text() | Paragraph():
            return replace(
                shape, key=key, at=to(shape.at), height=round(shape.height * scale, digits)
            )
        case Leader():
            return replace(shape, key=key, points=tuple(map(to, shape.points)))
        case Dimension():
            ends = to(shape.start), to(shape.end)
            return replace(
                shape,
                key=key,
                at=to(shape.at),
                start=ends[0],
                end=ends[1],
                text_at=to(shape.text_at),
            )
        case Symbol():
            size = (
                round(shape.size[0] * scale, digits + 2),
                round(shape.size[1] * scale, digits + 2),
            )
            return replace(shape, key=key, at=to(shape.at), size=size)
