"""The blank sheet: its size, frame and title block, and the room that they leave."""

from dataclasses import dataclass

from bridgecad.core.units import Point
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Box, Shape, Symbol, rectangle

PAPERS = {"A3": (420.0, 297.0), "A1": (841.0, 594.0)}
PADDING = 3.0
STAMP_HEIGHT = 8.5
_BINDING, _MARGIN = 20.0, 10.0
# The library's title block, whose origin is its bottom right corner, and its space for revisions.
_TITLE_BLOCK = (390.0, 28.0)
_REVISIONS = (85.0, 24.0)


@dataclass(frozen=True)
class Stationery:
    """The stamp's strip is always kept free, so nothing moves when a design comes to pass."""

    paper: Point
    area: Box
    stamp: Box
    revisions: Box
    frame: Shape
    title_block: Symbol


def standard(size: str) -> Stationery:
    width, height = PAPERS[size]
    right, top = width - _MARGIN, height - _MARGIN
    left, shelf = right - _TITLE_BLOCK[0], _MARGIN + _TITLE_BLOCK[1]
    return Stationery(
        paper=(width, height),
        area=(_BINDING + PADDING, shelf + STAMP_HEIGHT + 0.5, right - PADDING, top - PADDING),
        stamp=(left, shelf, right, shelf + STAMP_HEIGHT),
        revisions=(left, _MARGIN, left + _REVISIONS[0], _MARGIN + _REVISIONS[1]),
        frame=rectangle("frame", Layer.FRAME, _BINDING, _MARGIN, right, top),
        title_block=Symbol("title-block", Layer.MARKS, (right, _MARGIN), "title_block"),
    )


def within(
    paper: Point, free: Box, revisions: Box | None, frame: Shape, title_block: Symbol
) -> Stationery:
    """For a frame that leaves `free` empty. Revisions with no place go beside the stamp."""
    left, bottom, right, top = free
    shelf = bottom + (STAMP_HEIGHT if revisions else 1.5 * STAMP_HEIGHT)
    split = right if revisions else right - _REVISIONS[0]
    return Stationery(
        paper=paper,
        area=(left + PADDING, shelf + 0.5, right - PADDING, top - PADDING),
        stamp=(left, bottom, split, bottom + STAMP_HEIGHT),
        revisions=revisions or (split, bottom, right, shelf),
        frame=frame,
        title_block=title_block,
    )
