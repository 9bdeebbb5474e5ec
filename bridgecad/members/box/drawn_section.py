"""Takes a box section from an outline drawn in CAD.

Properties, stresses, bending strength, cover and the sheets use the outline itself. Shear, slabs
and the cage need named walls, so they use the thickest plain box that fits inside it.
"""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from pydantic import ValidationError
from shapely import MultiPolygon, Polygon, affinity

from bridgecad.geometry.section import faces
from bridgecad.members.box.design import Drawn, SectionKeys
from bridgecad.members.box.section import BoxSection

_MOST_CORNERS = 400
# The plain box may stand this far outside the outline at chamfers and drips, and _TOUCH elsewhere.
_CHAMFER, _TOUCH = 40.0, 1.0


class UnusableOutlineError(ValueError):
    """`key` is the one to change, under [girder.outline]."""

    def __init__(self, remedy: str, key: str = "file") -> None:
        super().__init__(remedy)
        self.key = key


def section_from(outline: Polygon | MultiPolygon, webs: Sequence[float]) -> SectionKeys:
    """`webs` are the centres of all the webs at half the depth, from the centre line."""
    shape = _centred(outline)
    cells = sorted((Polygon(ring) for ring in shape.interiors), key=lambda cell: cell.centroid.x)
    _, _, half_width, depth = shape.bounds
    floor, ceiling = min(cell.bounds[1] for cell in cells), max(cell.bounds[3] for cell in cells)
    webs = sorted(webs)
    walls = faces(shape, (floor + ceiling) / 2).reshape(-1, 2)
    if (
        len(webs) != len(walls)
        or len(walls) != len(cells) + 1
        or not all(a < y < b for y, (a, b) in zip(webs, walls, strict=True))
    ):
        found = ", ".join(f"{each:.0f}" for each in walls.mean(axis=1))
        raise UnusableOutlineError(
            f"must lie one in each web of the outline, as [{found}] do", "webs_mm"
        )
    if not np.allclose(webs, -np.array(webs[::-1]), atol=_TOUCH):
        raise UnusableOutlineError("must be symmetric about the centre line", "webs_mm")

    low, high = (floor + share * (ceiling - floor) for share in (0.3, 0.6))
    lean = round((faces(shape, high)[-1] - faces(shape, low)[-1]) / (high - low), 6)
    soffit = faces(shape, low)[-1] - lean * low
    last = shapely.get_coordinates(cells[-1])
    thicknesses = [(soffit + lean * last[:, 1] - last[:, 0]).min() / math.hypot(1, lean)]
    thicknesses += [
        2 * min(y - a.bounds[2], b.bounds[0] - y)
        for y, a, b in zip(webs[1:-1], cells, cells[1:], strict=False)
    ]
    cantilever = round(half_width - soffit - lean * ceiling, 1)
    sizes = {
        "depth_mm": round(depth, 1),
        "top_width_mm": round(2 * half_width, 1),
        "bottom_width_mm": round(2 * soffit, 1),
        "cantilever_mm": cantilever if cantilever > _TOUCH else 0,
        "top_slab_mm": round(depth - ceiling, 1),
        "bottom_slab_mm": round(floor, 1),
        "web_mm": math.floor(min(thicknesses) + 0.1),
        "cells": len(cells),
    }

    def plain(tip: float, fillet: float) -> SectionKeys:
        try:
            keys = SectionKeys.model_validate({**sizes, "tip_mm": tip, "fillet_mm": fillet})
        except ValidationError as error:
            first = error.errors()[0]
            size = f"{first['loc'][0]} = {first['input']:g}"
            raise UnusableOutlineError(
                f"gives {size}, which is out of range: check its units"
            ) from None
        keys._drawn = Drawn(None, tuple(webs[1:-1]))
        if problem := next(BoxSection(keys).problems(), None):
            raise UnusableOutlineError(f"gives {problem}")
        return keys

    def missing(keys: SectionKeys) -> list[Polygon]:
        outside = shapely.get_parts(BoxSection(keys).running.outline - shape.buffer(_TOUCH))
        return [
            part
            for part in outside
            if part.area and shapely.minimum_bounding_radius(part) > _CHAMFER
        ]

    top = sizes["top_slab_mm"]
    tips = [top, *range(math.floor(top / 5) * 5, 115, -5)]
    tip = next((each for each in tips if not missing(plain(each, 0))), None)
    if tip is None:
        y, z = (
            max(missing(plain(tips[-1], 0)), key=lambda part: part.area)
            .representative_point()
            .coords[0]
        )
        raise UnusableOutlineError(
            f"lacks concrete that the cage needs, {y:.0f} mm from the "
            f"centre line and {z:.0f} mm up: "
            "draw a level top and soffit, straight webs, and tips at least 120 mm thick"
        )
    keys = plain(tip, 0)
    for fillet in range(50, int(min(ceiling - floor, walls[1, 0] - walls[0, 1]) / 5), 25):
        if missing(trial := plain(tip, fillet)):
            break
        keys = trial
    keys._drawn = Drawn(shape, tuple(webs[1:-1]))
    return keys


def _centred(outline: Polygon | MultiPolygon) -> Polygon:
    if not isinstance(outline, Polygon) or not 1 <= len(outline.interiors) <= 4:
        raise UnusableOutlineError(
            "must hold one outline with 1 to 4 cells: remove the rest, or name a layer"
        )
    left, bottom, right, _ = outline.bounds
    moved = affinity.translate(outline, -(left + right) / 2, -bottom)
    shape = shapely.transform(
        moved.simplify((right - left) / 50_000), lambda points: points.round(3)
    )
    if not isinstance(shape, Polygon) or shapely.get_num_coordinates(shape) > _MOST_CORNERS:
        raise UnusableOutlineError(f"has over {_MOST_CORNERS} corners: draw fewer curves")
    if (shape ^ affinity.scale(shape, -1, origin=(0, 0))).area > shape.area / 500:
        raise UnusableOutlineError("is not symmetric about its centre line: mirror one half")
    return shape
