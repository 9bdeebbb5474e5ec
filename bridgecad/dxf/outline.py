"""Reads an outline drawn in CAD: joins its linework into loops, and nests them into shapes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

from bridgecad.core.errors import BridgecadError
from bridgecad.core.units import Array
from bridgecad.dxf.outline_curves import Linework
from bridgecad.dxf.reading import UNITS, millimetres_per_unit, read_drawing

# Both are fractions of the outline's size. A thin wall must never pass for a line drawn twice,
# so only ends that meet nothing else may reach across the wider one.
WIDEST_GAP = 1e-3
SAME_LINE = 1e-4
MOST_LOOPS = 1000

# The finest that gives whole loops is used, so that a clean drawing is read just as it is.
_TOLERANCES = (1e-8, 1e-6, 1e-5, SAME_LINE)
_MOST_PAIRS = 300_000
_SAMPLES = np.linspace(0, 1, 9)

_Point = tuple[float, float]
_Indices = NDArray[np.intp]


class _FaultError(Exception):
    """Why the linework is not an outline, with `{at}` and `{hint}` still to be filled in."""

    def __init__(self, message: str, places: Iterable[_Point] = ()) -> None:
        self.message = message
        self.places = sorted(places)


def read_outline(
    path: Path,
    units: str | None = None,
    layer: str | None = None,
    *,
    units_hint: str = "--units",
    layer_hint: str = "--layer",
) -> Polygon | MultiPolygon:
    """The shapes in model space, in mm, where they were drawn.

    The hints are how the caller's user gives `units` and `layer`, for the errors to name.
    """
    choices = ", ".join(UNITS)
    if units is not None and units not in UNITS:
        raise BridgecadError(f"{path}: {units!r} is not a unit: give {units_hint} as {choices}")
    doc = read_drawing(path, repair=True)
    linework = Linework(doc, path, layer, layer_hint)
    if not linework.edges:
        raise BridgecadError(f"{path}: {_why_empty(linework, layer, layer_hint)}")
    scale = millimetres_per_unit(doc) if units is None else UNITS[units]
    if scale is None:
        raise BridgecadError(f"{path}: does not state its units: give {units_hint} ({choices})")

    # Survey coordinates would use up the digits that the joining needs.
    origin = linework.edges[0][0]
    try:
        shape = _outline([edge - origin for edge in linework.edges])
    except _FaultError as fault:
        at = _listed([_shown(origin[:2] + place) for place in fault.places], 4)
        raise BridgecadError(f"{path}: {fault.message.format(at=at, hint=layer_hint)}") from None
    return shapely.transform(shape, lambda points: (points + origin[:2]) * scale)


def _why_empty(linework: Linework, layer: str | None, hint: str) -> str:
    hidden = [n for n in linework.hidden if layer is None or n.casefold() == layer.casefold()]
    if hidden:
        names = _listed([repr(name) for name in sorted(hidden)], 30)
        return f"has no outline that can be seen: thaw or turn on layer {names}"
    if layer is not None and linework.layers:
        names = _listed([repr(name) for name in sorted(linework.layers)], 30)
        return f"has no outline on layer {layer!r}: give {hint} as one of {names}"
    return "has no outline: draw one in model space, with polylines, lines, arcs or splines"


def _listed(items: list[str], most: int) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")


def _shown(point: Array) -> str:
    x, y = (f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".") for value in point)
    return f"({x}, {y})"


def _outline(edges: list[Array]) -> Polygon | MultiPolygon:
    lengths = [_stations(edge)[-1] for edge in edges]
    # The length is the smaller when shapes lie far apart, which must not widen the tolerances.
    size = float(min(np.ptp(np.vstack(edges)[:, :2], axis=0).max(), sum(lengths)))
    for edge in edges:
        if np.ptp(edge[:, 2]) > WIDEST_GAP * size:
            raise _FaultError(
                "the outline leaves the XY plane at {at}: turn it into that plane, or flatten it",
                [_end(edge, 0)],
            )
    shortest = max(_TOLERANCES[0] * size, 1e-12)
    flat = [edge[:, :2] for edge, length in zip(edges, lengths, strict=True) if length > shortest]
    fault = _FaultError("has no outline, only linework of no length: draw one in model space")
    for joined in _joinings(flat, size) if flat else ():
        try:
            return _nest(_loops(_close_gaps(joined, WIDEST_GAP * size)), SAME_LINE * size)
        except _FaultError as error:
            fault = error
    raise fault


def _joinings(edges: list[Array], size: float) -> Iterator[list[Array]]:
    """Ever bolder readings of which ends meet and which edges are the same."""
    for fraction in _TOLERANCES:
        tolerance = fraction * size
        joined = _join(edges, tolerance)
        yield joined
        split = _split(joined, tolerance)
        if len(split) > len(joined):
            yield _join(split, tolerance)


def _end(edge: Array, end: int) -> _Point:
    return float(edge[end, 0]), float(edge[end, 1])


def _outward(edge: Array, end: int) -> Array:
    step = edge[0] - edge[1] if end == 0 else edge[-1] - edge[-2]
    return np.asarray(step / (np.hypot(*step) or 1.0))


def _stations(edge: Array) -> Array:
    steps = edge[1:] - edge[:-1]
    return np.concatenate([[0.0], np.hypot(steps[:, 0], steps[:, 1]).cumsum()])


def _points_at(edge: Array, stations: Array, wanted: Array) -> Array:
    return np.column_stack([np.interp(wanted, stations, edge[:, axis]) for axis in (0, 1)])


def _nodes(edges: list[Array]) -> dict[_Point, list[tuple[int, int]]]:
    """What ends at each point: the edge's index, and 0 for its start or -1 for its end."""
    nodes = defaultdict(list)
    for index, edge in enumerate(edges):
        for end in (0, -1):
            nodes[_end(edge, end)].append((index, end))
    return dict(nodes)


def _near(points: Array, targets: NDArray[np.object_], reach: float) -> tuple[_Indices, _Indices]:
    """Indices of the points and targets within reach of each other, nearest first."""
    tree = shapely.STRtree(targets)
    boxes = np.asarray(shapely.box(*(points - reach).T, *(points + reach).T))
    found, count = [], 0
    for first in range(0, len(boxes), 100):
        found.append(tree.query(boxes[first : first + 100]) + np.array([[first], [0]]))
        count += found[-1].shape[1]
        if count > _MOST_PAIRS:
            # Such a tangle would take minutes. Left unjoined, it is reported where it is open.
            return np.empty(0, np.intp), np.empty(0, np.intp)
    mine, theirs = np.hstack(found)
    distances = shapely.distance(np.asarray(shapely.points(points))[mine], targets[theirs])
    order = np.argsort(distances, kind="stable")[: np.count_nonzero(distances <= reach)]
    return mine[order], theirs[order]


def _close_pairs(places: list[_Point], reach: float) -> list[tuple[_Point, _Point]]:
    if not places:
        return []
    points = np.array(places)
    mine, theirs = _near(points, np.asarray(shapely.points(points)), reach)
    return [(places[a], places[b]) for a, b in zip(mine, theirs, strict=True) if a < b]


def _join(edges: list[Array], tolerance: float) -> list[Array]:
    """Makes ends within the tolerance meet, and drops edges drawn twice and stubs."""
    nodes = _nodes(edges)
    short = {index for index, edge in enumerate(edges) if _stations(edge)[-1] < 3 * tolerance}
    groups = {place: [place] for place in nodes}

    def short_edges(group: list[_Point]) -> set[int]:
        return {index for place in group for index, _ in nodes[place]} & short

    for a, b in _close_pairs(list(nodes), tolerance):
        first, second = groups[a], groups[b]
        # Joining the two ends of a short edge would collapse it.
        if first is not second and not short_edges(first) & short_edges(second):
            first += second
            groups.update(dict.fromkeys(second, first))
    meetings = [
        [end for place in group for end in nodes[place]]
        for leader, group in groups.items()
        if len(group) > 1 and leader == group[0]
    ]
    edges = _once(_meet(edges, meetings), tolerance)

    nodes = _nodes(edges)

    def is_stub(edge: Array) -> bool:
        fewer, more = sorted(len(nodes[_end(edge, end)]) for end in (0, -1))
        return fewer == 1 and more > 2 and _stations(edge)[-1] < tolerance

    return [edge for edge in edges if not is_stub(edge)]


def _meet(edges: list[Array], meetings: list[list[tuple[int, int]]]) -> list[Array]:
    """Moves each group of ends to one point."""
    edges = list(edges)
    targets = [_meeting_point([(edges[i], end) for i, end in ends]) for ends in meetings]
    for ends, target in zip(meetings, targets, strict=True):
        for index, end in ends:
            # The move is shared along a curve, whose chords may be shorter than the gap.
            share = np.linspace(1 + end, -end, len(edges[index]))[:, None]
            edges[index] = edges[index] + share * (target - edges[index][end])
            edges[index][end] = target
    return edges


def _meeting_point(ends: list[tuple[Array, int]]) -> Array:
    """The point that changes the area least: lines slide along themselves, and curves stay."""
    points = np.array([edge[end] for edge, end in ends])
    middle = points.mean(axis=0)
    stiffness, pull = np.zeros((2, 2)), np.zeros(2)
    for edge, end in ends:
        along = _outward(edge, end) if len(edge) == 2 else np.zeros(2)
        spring = _stations(edge)[-1] * (np.eye(2) * (1 + 1e-6) - np.outer(along, along))
        stiffness += spring
        pull += spring @ (edge[end] - middle)
    move = np.linalg.lstsq(stiffness, pull)[0]
    # Lines that are nearly parallel cross far from their ends.
    is_near = np.hypot(*move) <= 2 * np.ptp(points, axis=0).max()
    return np.asarray(middle + move if is_near else middle)


def _once(edges: list[Array], tolerance: float) -> list[Array]:
    """Keeps one of the edges that take the same way between the same ends."""
    between = defaultdict(list)
    for edge in edges:
        between[frozenset((_end(edge, 0), _end(edge, -1)))].append(edge)
    kept = []
    for first, *others in between.values():
        kept.append(first)
        ways = _way(first)[None] if others else np.empty(0)
        for edge in others:
            way = _way(edge)
            apart = min(np.abs(ways - each).max(axis=(1, 2)).min() for each in (way, way[::-1]))
            if apart > tolerance:
                kept.append(edge)
                ways = np.concatenate([ways, way[None]])
    return kept


def _way(edge: Array) -> Array:
    stations = _stations(edge)
    return _points_at(edge, stations, _SAMPLES * stations[-1])


def _split(edges: list[Array], tolerance: float) -> list[Array]:
    """Cuts each edge where another ends on it, which turns overlaps into duplicates."""
    points = np.array(list(_nodes(edges)))
    lines = np.array([shapely.LineString(edge) for edge in edges])
    mine, theirs = _near(points, lines, tolerance)
    located = shapely.line_locate_point(lines[theirs], np.asarray(shapely.points(points))[mine])
    cuts = defaultdict(list)
    for index, station, length in zip(theirs, located, shapely.length(lines)[theirs], strict=True):
        if tolerance < station < length - tolerance:
            cuts[int(index)].append(station)
    pieces = [edge for index, edge in enumerate(edges) if index not in cuts]
    for index, wanted in cuts.items():
        edge, stations = edges[index], _stations(edges[index])
        at = np.unique([0.0, *wanted, stations[-1]])
        ends = _points_at(edge, stations, at)
        for n in range(len(at) - 1):
            inside = edge[(at[n] < stations) & (stations < at[n + 1])]
            pieces.append(np.vstack([ends[n], inside, ends[n + 1]]))
    # Overlaps upon overlaps multiply without end, and no outline has so many.
    return pieces if len(pieces) <= 3 * len(edges) + 1000 else edges


def _close_gaps(edges: list[Array], widest: float) -> list[Array]:
    """Pairs off the ends that meet nothing, nearest first."""
    loose = {place: ends[0] for place, ends in _nodes(edges).items() if len(ends) == 1}
    meetings, caps = [], []
    for a, b in _close_pairs(list(loose), widest):
        if a not in loose or b not in loose:
            continue
        (first, first_end), (second, second_end) = loose[a], loose[b]
        if first == second and _stations(edges[first])[-1] < 3 * widest:
            continue
        meeting = [loose.pop(a), loose.pop(b)]
        if _outward(edges[first], first_end) @ _outward(edges[second], second_end) > 0.999:
            # The two faces of a thin plate: drawing them together would halve its area.
            caps.append(np.array([a, b]))
        else:
            meetings.append(meeting)
    return _meet(edges, meetings) + caps


def _loops(edges: list[Array]) -> list[Array]:
    nodes = _nodes(edges)
    if loose := [place for place, ends in nodes.items() if len(ends) == 1]:
        raise _FaultError(
            "the outline is open at {at}: join the ends, or if they are not part of it, "
            "delete the stray lines or choose the outline's layer with {hint}",
            loose,
        )
    if forks := [place for place, ends in nodes.items() if len(ends) > 2]:
        raise _FaultError(
            "the outline crosses or touches itself or another at {at}: delete the lines that "
            "divide it, or choose the outline's layer with {hint}",
            forks,
        )
    loops, used = [], set()
    for index in range(len(edges)):
        runs, end = [], 0
        while index not in used:
            used.add(index)
            run, far = (edges[index], -1) if end == 0 else (edges[index][::-1], 0)
            runs.append(run[:-1])
            here, there = nodes[_end(run, -1)]
            index, end = there if here == (index, far) else here
        if runs:
            loops.append(np.vstack(runs))
    return loops


def _nest(loops: list[Array], thinnest: float) -> Polygon | MultiPolygon:
    """A loop inside a shape is a hole, and a loop inside a hole is a shape again."""
    if len(loops) > MOST_LOOPS:
        raise _FaultError(
            f"has over {MOST_LOOPS:,} shapes and holes: choose the outline's layer with {{hint}}"
        )
    discs = [Polygon(loop) if len(loop) > 2 else Polygon(loop[[0, -1, 0, 0]]) for loop in loops]
    discs.sort(key=lambda disc: -disc.area)
    for disc in discs:
        _require_valid(disc)
        if disc.area < disc.length * min(thinnest / 2, disc.length / 100):
            raise _sliver(disc)
    inner = shapely.get_coordinates(shapely.point_on_surface(discs))
    parents = np.full(len(discs), -1)
    holes: dict[int, list[Polygon]] = {}
    for index, disc in enumerate(discs):
        parent = int(parents[index])
        if parent >= 0 and discs[parent].area - disc.area < disc.length * thinnest / 2:
            raise _sliver(disc)
        if parent in holes:
            holes[parent].append(disc)
        else:
            holes[index] = []
        # Going from large to small, the last loop to claim another is the one next around it.
        shapely.prepare(disc)
        parents[index + 1 :][shapely.contains_xy(disc, *inner[index + 1 :].T)] = index
    shapes = [Polygon(discs[n].exterior, [h.exterior for h in cut]) for n, cut in holes.items()]
    outline = shapes[0] if len(shapes) == 1 else MultiPolygon(shapes)
    _require_valid(outline)
    return outline


def _sliver(disc: Polygon) -> _FaultError:
    return _FaultError(
        "the outline crosses or runs along itself or another at {at}: delete the lines drawn "
        "twice, or choose the outline's layer with {hint}",
        [_end(shapely.get_coordinates(disc), 0)],
    )


def _require_valid(shape: Polygon | MultiPolygon) -> None:
    # GEOS gives the place only in its reason, as in "Self-intersection[5 2.5]".
    if found := re.search(r"\[(\S+) ([^\s\]]+)", shapely.is_valid_reason(shape)):
        raise _FaultError(
            "the outline crosses itself or another at {at}: redraw it there, "
            "or choose the outline's layer with {hint}",
            [(float(found[1]), float(found[2]))],
        )
