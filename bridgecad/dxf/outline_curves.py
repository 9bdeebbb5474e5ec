"""The visible linework of a drawing, as runs of points with every block and curve resolved."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities import (
    Arc,
    Circle,
    DXFGraphic,
    Ellipse,
    Insert,
    Line,
    LWPolyline,
    Polyline,
    Spline,
)
from ezdxf.lldxf.const import VTX_SPLINE_FRAME_CONTROL_POINT, DXFError
from ezdxf.math import OCS, Matrix44, Vec3, arc_angle_span_rad, fit_points_to_cad_cv

from bridgecad.core.errors import BridgecadError
from bridgecad.core.units import Array

MOST_ENTITIES = 200_000  # of any kind and on any layer, counting every copy of a block
MOST_EDGES = 10_000
MOST_POINTS = 1_000_000
DEEPEST_BLOCK = 32

_FARTHEST = 1e12
# Chords to a quarter turn, or to any shorter curve. They cut off at most 1/400² of its area.
_CHORDS = 400
_CURVES = (Line, Circle, Ellipse, Spline, LWPolyline, Polyline)
# These look like outlines on the screen, so passing over one would give a wrong area.
_UNREADABLE = {"REGION", "MLINE", "MESH", "3DSOLID", "BODY"}


class Linework:
    """Model space as `edges`: an array of x, y, z rows for each line, arc or spline.

    `layers` and `hidden` name the layers where linework was met, chosen or not.
    """

    def __init__(self, doc: Drawing, path: Path, layer: str | None, layer_hint: str) -> None:
        self.edges: list[Array] = []
        self.layers: set[str] = set()
        self.hidden: set[str] = set()
        self._path, self._hint = path, layer_hint
        self._chosen = None if layer is None else layer.casefold()
        self._frozen = {each.dxf.name.casefold() for each in doc.layers if each.is_frozen()}
        self._off = {each.dxf.name.casefold() for each in doc.layers if each.is_off()}
        self._entities = self._points = 0
        # Numbers that overflow are refused as they come out, so a warning would only be noise.
        with np.errstate(all="ignore"):
            self._walk(doc.modelspace(), Matrix44(), "0", ())

    def _walk(
        self, entities: Iterable[DXFGraphic], to_world: Matrix44, host: str, within: tuple[str, ...]
    ) -> None:
        for entity in entities:
            self._count()
            kind = entity.dxftype()
            if not (isinstance(entity, (*_CURVES, Insert)) or kind in _UNREADABLE):
                continue
            if entity.dxf.invisible:
                continue
            layer = host if entity.dxf.layer == "0" else entity.dxf.layer
            key = layer.casefold()
            try:
                if isinstance(entity, Insert):
                    # As in CAD, freezing hides a whole block, and turning off only its layer 0.
                    if key not in self._frozen:
                        self._enter(entity, to_world, layer, within)
                elif key in self._frozen or key in self._off:
                    self.hidden.add(layer)
                else:
                    self.layers.add(layer)
                    if self._chosen in (None, key):
                        self._add(entity, to_world, layer)
            # ezdxf gives None for a missing value, which fails in whatever uses it.
            except (ArithmeticError, AttributeError, IndexError, TypeError, ValueError, DXFError):
                raise self._refuse(
                    f"the {kind} with handle {entity.dxf.handle} on layer {layer!r} has "
                    "coordinates that are missing, out of range or not numbers: "
                    "delete it and draw it again"
                ) from None

    def _enter(
        self, insert: Insert, to_world: Matrix44, layer: str, within: tuple[str, ...]
    ) -> None:
        name, block = insert.dxf.name, insert.block()
        if block is None or (block.block is not None and block.block.is_xref):
            if self._chosen not in (None, layer.casefold()):
                return
            raise self._refuse(
                f"block {name!r} is not stored in the file: bind or delete it, "
                f"or choose the outline's layer with {self._hint}"
            )
        if block.name in within:
            raise self._refuse(f"block {name!r} contains itself: redefine or delete it")
        if len(within) >= DEEPEST_BLOCK:
            raise self._refuse(f"blocks are nested over {DEEPEST_BLOCK} deep: explode them")
        dxf = insert.dxf
        rows = max(dxf.row_count, 1) if dxf.row_spacing else 1
        columns = max(dxf.column_count, 1) if dxf.column_spacing else 1
        self._count(rows * columns - 1)
        placed, ocs = insert.matrix44(), insert.ocs()
        for row in range(rows):
            for column in range(columns):
                # An array's grid turns with the block, but is not scaled with it.
                step = Vec3(column * dxf.column_spacing, row * dxf.row_spacing)
                shift = Matrix44.translate(*ocs.to_wcs(step.rotate_deg(dxf.rotation)).xyz)
                self._walk(block, placed * shift * to_world, layer, (*within, block.name))

    def _add(self, entity: DXFGraphic, to_world: Matrix44, layer: str) -> None:
        is_mesh = isinstance(entity, Polyline) and (
            entity.is_polygon_mesh or entity.is_poly_face_mesh
        )
        if is_mesh or entity.dxftype() in _UNREADABLE:
            raise self._refuse(
                f"the {'mesh' if is_mesh else entity.dxftype()} on layer {layer!r} cannot be read: "
                f"explode it into lines and arcs, or choose the outline's layer with {self._hint}"
            )
        if isinstance(entity, Spline) and not entity.control_point_count():
            # Fitting is slow, so too long a spline is refused before its points are made.
            self._require_room(entity.fit_point_count() * _CHORDS)
        matrix = np.array(list(to_world.rows()))
        for local in _edges(entity):
            # Flattened first and placed after, so that unequal scales need no special case.
            points = local @ matrix[:3, :3] + matrix[3, :3]
            if not (np.abs(points) < _FARTHEST).all():
                raise ValueError
            self._require_room(len(points))
            self.edges.append(points)
            self._points += len(points)

    def _require_room(self, points: int) -> None:
        if len(self.edges) >= MOST_EDGES or self._points + points > MOST_POINTS:
            raise self._refuse(
                f"has over {MOST_EDGES:,} edges, or curves of over {MOST_POINTS:,} points: "
                f"simplify the outline, or choose its layer with {self._hint}"
            )

    def _count(self, entities: int = 1) -> None:
        self._entities += entities
        if self._entities > MOST_ENTITIES:
            raise self._refuse(
                f"has over {MOST_ENTITIES:,} entities, counting those in blocks: "
                "copy the outline into a drawing of its own"
            )

    def _refuse(self, remedy: str) -> BridgecadError:
        return BridgecadError(f"{self._path}: {remedy}")


def _edges(entity: DXFGraphic) -> Iterator[Array]:
    """The entity in the coordinates of the block or layout that holds it."""
    dxf = entity.dxf
    if isinstance(entity, Line):
        yield np.array([dxf.start.xyz, dxf.end.xyz])
    elif isinstance(entity, Circle):
        start, span = 0.0, math.tau
        if isinstance(entity, Arc):
            start = math.radians(dxf.start_angle)
            span = _span(start, math.radians(dxf.end_angle))
        ocs, radius = entity.ocs(), abs(dxf.radius)
        yield _sweep(ocs.to_wcs(dxf.center), ocs.ux * radius, ocs.uy * radius, start, span)
    elif isinstance(entity, Ellipse):
        span = _span(dxf.start_param, dxf.end_param)
        yield _sweep(dxf.center, dxf.major_axis, entity.minor_axis, dxf.start_param, span)
    elif isinstance(entity, Spline):
        yield from _spline(entity)
    elif isinstance(entity, LWPolyline):
        corners = [(Vec3(x, y, dxf.elevation), bulge) for x, y, bulge in entity.get_points("xyb")]
        yield from _polyline(corners, entity.closed, entity.ocs())
    elif isinstance(entity, Polyline):
        drawn = [v.dxf for v in entity.vertices if not v.dxf.flags & VTX_SPLINE_FRAME_CONTROL_POINT]
        if entity.is_3d_polyline:
            yield from _polyline([(v.location, 0.0) for v in drawn], entity.is_closed, OCS())
        else:
            corners = [(v.location.replace(z=dxf.elevation.z), v.bulge) for v in drawn]
            yield from _polyline(corners, entity.is_closed, entity.ocs())


def _span(start: float, end: float) -> float:
    if not math.isfinite(start + end):
        raise ValueError
    return float(arc_angle_span_rad(start, end))


def _fractions(span: float) -> Array:
    quarters = max(1, math.ceil(abs(span) / (math.pi / 2) - 1e-6))
    return np.linspace(0.0, 1.0, quarters * _CHORDS + 1)[:, None]


def _sweep(centre: Vec3, first: Vec3, second: Vec3, start: float, span: float) -> Array:
    angles = start + span * _fractions(span)
    return np.asarray(np.cos(angles) * first.xyz + np.sin(angles) * second.xyz + centre.xyz)


def _polyline(corners: list[tuple[Vec3, float]], closed: bool, ocs: OCS) -> Iterator[Array]:
    axes = np.array([ocs.ux.xyz, ocs.uy.xyz, ocs.uz.xyz])
    for (start, bulge), (end, _) in pairwise(corners + corners[:1] if closed else corners):
        if abs(bulge) < 1e-9:
            yield np.array([start.xyz, end.xyz]) @ axes
            continue
        # Measured from the start, because the centre of a nearly straight arc is too far to use.
        half = 2 * math.atan(bulge)
        along, chord = _fractions(2 * half), end - start
        reach, turn = np.sin(half * along) / math.sin(half), half * (along - 1)
        offsets = reach * (np.cos(turn) * chord.xyz + np.sin(turn) * chord.orthogonal().xyz)
        yield (offsets + start.xyz) @ axes


def _spline(entity: Spline) -> Iterator[Array]:
    """An edge for each knot span."""
    if entity.control_point_count():
        curve = entity.construction_tool()
    else:
        fit = Vec3.list(entity.fit_points)
        if entity.closed:
            fit = fit[:-1] if fit[0].isclose(fit[-1]) else fit
            tangent = fit[1] - fit[-1]
            curve = fit_points_to_cad_cv([*fit, fit[0]], [tangent, tangent])
        else:
            curve = entity.construction_tool()
    # A periodic spline has knots beyond both ends of the part that is drawn.
    knots = np.array(curve.knots())[curve.degree : curve.count + 1]
    if not (np.diff(knots) >= 0).all() or knots[0] == knots[-1]:
        raise ValueError
    knots = np.unique(knots)
    # With few spans, each may turn through much more than a quarter.
    chords = 1 if curve.degree == 1 else max(_CHORDS, 8 * _CHORDS // (len(knots) - 1))
    for start, end in pairwise(knots):
        yield np.array([point.xyz for point in curve.points(np.linspace(start, end, chords + 1))])
