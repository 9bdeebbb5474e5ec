"""Chooses scales and packs views and tables onto as few sheets as they can be read on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, product

from bridgecad.core.units import Point
from bridgecad.drafting.compose import Composed, Composer
from bridgecad.drafting.shapes import Box
from bridgecad.drafting.tables import Panel

SCALES = (
    2,
    5,
    10,
    15,
    20,
    25,
    30,
    40,
    50,
    75,
    100,
    125,
    150,
    200,
    250,
    300,
    400,
    500,
    750,
    1000,
    2000,
)
_GAP = 3.0
_MOST_ITEMS = 6  # on a sheet; every arrangement of them is tried
_LEAST_ANNOTATION = (8.0, 18.0)  # lets hopeless scales be skipped without composing them
_MOST_SHRINK = 1.5  # from the scale that a view would have alone, unless it reads at a smaller one

Item = Composer | Panel


@dataclass(frozen=True)
class Placed:
    """`corner` is the top left, from the top left of the drawing area, with y downwards.

    `window` is the part of a composed view that is shown.
    """

    content: Composed | Panel
    corner: Point
    window: Box


def paginate(items: Sequence[Item], area: Point) -> list[list[Placed]]:
    """Keeps the items in order, and starts a new sheet for those that do not fit."""
    pages, rest = [], list(items)
    while rest:
        for count in range(min(len(rest), _MOST_ITEMS), 0, -1):
            if page := _fit(rest[:count], area):
                break
        else:
            raise ValueError("A view or table is too large for an empty sheet")
        pages.append(page)
        rest = rest[count:]
    return pages


def _family(composer: Composer) -> str:
    return composer.view.family or composer.view.name


def _fit(items: Sequence[Item], area: Point) -> list[Placed] | None:
    """Shrinks the largest family of views until all fit, then lets the others grow back."""
    families: dict[str, list[Composer]] = {}
    for item in items:
        if isinstance(item, Composer):
            families.setdefault(_family(item), []).append(item)

    def rough(composer: Composer, step: int) -> Point:
        width, height = composer.extent
        return width / SCALES[step] + _LEAST_ANNOTATION[0], height / SCALES[
            step
        ] + _LEAST_ANNOTATION[1]

    def alone(composer: Composer) -> int:
        fitting = (s for s in range(len(SCALES)) if _pack([rough(composer, s)], area))
        return next(fitting, len(SCALES) - 1)

    def attempt(steps: dict[str, int]) -> list[Placed] | None:
        sizes = [
            rough(i, steps[_family(i)]) if isinstance(i, Composer) else (i.width, i.height)
            for i in items
        ]
        if not _arrange(sizes, area):
            return None
        contents = [
            i.at(SCALES[steps[_family(i)]]) if isinstance(i, Composer) else i for i in items
        ]
        windows = _windows(contents, area)
        corners = _pack([(w[2] - w[0], w[3] - w[1]) for w in windows], area)
        return (
            [Placed(*each) for each in zip(contents, corners, windows, strict=True)]
            if corners
            else None
        )

    finest = {name: max(map(alone, views)) for name, views in families.items()}
    shrink = _MOST_SHRINK if len(items) > 1 else SCALES[-1]
    coarsest = {
        name: max(shrink * SCALES[finest[name]], min(each.view.reads_at for each in views))
        for name, views in families.items()
    }
    steps = dict(finest)
    while not (page := attempt(steps)):
        smaller = [
            name
            for name, step in steps.items()
            if step + 1 < len(SCALES) and SCALES[step + 1] <= coarsest[name]
        ]
        if not smaller:
            return None
        largest = max(
            smaller, key=lambda n: sum(w * h for w, h in (rough(v, steps[n]) for v in families[n]))
        )
        steps[largest] += 1
    for name in families if len(families) > 1 else ():
        while steps[name] > finest[name] and (larger := attempt({**steps, name: steps[name] - 1})):
            page, steps[name] = larger, steps[name] - 1
    return page


def _windows(contents: Sequence[Composed | Panel], area: Point) -> list[Box]:
    """Long views of one family get the same sides, so that they line up one above the other."""
    windows = []
    for content in contents:
        if isinstance(content, Panel):
            windows.append((0.0, -content.height, content.width, 0.0))
            continue
        left, bottom, right, top = content.bounds
        family = content.view.family
        kin = [
            c.bounds
            for c in contents
            if isinstance(c, Composed) and family and c.view.family == family
        ]
        if kin and right - left > area[0] / 2:
            widest = min(b[0] for b in kin), max(b[2] for b in kin)
            left, right = widest if widest[1] - widest[0] <= area[0] else (left, right)
        windows.append((left, bottom, right, top))
    return windows


def _arrange(sizes: Sequence[Point], area: Point) -> list[list[list[int]]] | None:
    """Rows of stacks of boxes, in reading order: the arrangement that leaves the most even room."""
    if sum(width * height for width, height in sizes) > area[0] * area[1]:
        return None
    best, lowest = None, 1.0 + 1e-9
    for breaks in product("rsb", repeat=len(sizes) - 1):
        rows = [[[0]]]
        for index, kind in enumerate(breaks, 1):  # a new row, a new stack, or below the last box
            if kind == "r":
                rows.append([[index]])
            elif kind == "s":
                rows[-1].append([index])
            else:
                rows[-1][-1].append(index)
        across = max(_run(_stack(sizes, stack)[0] for stack in row) for row in rows)
        down = _run(max(_stack(sizes, stack)[1] for stack in row) for row in rows)
        if (fill := max(across / area[0], down / area[1])) < lowest - 1e-9:
            best, lowest = rows, fill
    return best


def _run(lengths: Iterable[float]) -> float:
    return sum(length + _GAP for length in lengths) - _GAP


def _stack(sizes: Sequence[Point], stack: Sequence[int]) -> Point:
    return max(sizes[index][0] for index in stack), _run(sizes[index][1] for index in stack)


def _evenly(lengths: Sequence[float], room: float) -> list[float]:
    """Where each length starts, with the spare room shared between and around them."""
    spare = (room - _run(lengths)) / (len(lengths) + 1)
    return list(accumulate((length + _GAP + spare for length in lengths[:-1]), initial=spare))


def _pack(sizes: Sequence[Point], area: Point) -> list[Point] | None:
    """The top left corner of each box. The stacks of a row line up at the top."""
    rows = _arrange(sizes, area)
    if rows is None:
        return None
    corners = []
    heights = [max(_stack(sizes, stack)[1] for stack in row) for row in rows]
    for row, top, height in zip(rows, _evenly(heights, area[1]), heights, strict=True):
        widths = [_stack(sizes, stack)[0] for stack in row]
        for stack, left, width in zip(row, _evenly(widths, area[0]), widths, strict=True):
            spare = min((height - _stack(sizes, stack)[1]) / len(stack), 2 * _GAP)
            y = top
            for index in stack:
                corners.append((left + (width - sizes[index][0]) / 2, y))
                y += sizes[index][1] + _GAP + spare
    return corners
