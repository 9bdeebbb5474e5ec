"""One view at one scale, in plotted mm: what is drawn so far, and where text may still go."""

from __future__ import annotations

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import STRtree
from shapely.geometry.base import BaseGeometry

from bridgecad.core.units import Array, Mask, Point
from bridgecad.drafting.shapes import Box, Shape, Stroke

CLEARANCE = 0.5  # round all text
_WORD_GAP = (1.5, 0.0)  # more between texts side by side, or they read as one


class Canvas:
    """`subject` bounds the thing drawn; `bounds` grows with its annotation."""

    def __init__(
        self, scale: float, linework: list[BaseGeometry], solids: list[BaseGeometry]
    ) -> None:
        self.scale = scale
        self.shapes: list[Shape] = []
        self.subject: Box = tuple(shapely.total_bounds(linework + solids).tolist())
        self.bounds = self.subject
        self.linework = STRtree(linework)
        self._solids = STRtree(solids)
        self._subject_area = shapely.union_all(solids)
        self._rules: list[BaseGeometry] = []
        self._rule_tree: STRtree | None = None
        self._texts: Array = np.empty((0, 4))

    @property
    def rules(self) -> STRtree:
        """The lines of the annotation: dimensions, leaders and marks."""
        if self._rule_tree is None:
            self._rule_tree = STRtree(self._rules)
        return self._rule_tree

    def draw(self, stroke: Stroke) -> None:
        self.shapes.append(stroke)
        self.reserve_line(*((x, y) for x, y, _ in stroke.vertices))

    def reserve_line(self, *points: Point) -> None:
        self._rules.append(shapely.LineString(points))
        self._rule_tree = None
        self.grow(self._rules[-1].bounds)

    def reserve_text(self, box: Box) -> None:
        self._texts = np.vstack([self._texts, box])
        self.grow(box)

    def grow(self, box: Box) -> None:
        left, bottom, right, top = self.bounds
        self.bounds = min(left, box[0]), min(bottom, box[1]), max(right, box[2]), max(top, box[3])

    def free(self, boxes: Array) -> Mask:
        """Which of the boxes (n, 4) touch no text, no line and no solid."""
        padded = boxes + CLEARANCE * np.array([-1, -1, 1, 1])
        below = (padded[:, None, :2] - _WORD_GAP < self._texts[:, 2:]).all(axis=2)
        above = (padded[:, None, 2:] + _WORD_GAP > self._texts[:, :2]).all(axis=2)
        free: Mask = ~(below & above).any(axis=1)
        areas = shapely.box(*padded.T)
        for tree in (self._solids, self.rules, self.linework):
            left = np.flatnonzero(free)
            free[left[tree.query(areas[left], "intersects")[0]]] = False
        return free

    def blocked(self, strip: Box, along: int) -> list[Point]:
        """The stretches of a strip that text and annotation lines already take."""
        area = shapely.box(*strip)
        things = np.append(self.rules.geometries, np.asarray(shapely.box(*self._texts.T)))
        parts = shapely.intersection(things[shapely.intersects(things, area)], area)
        return [(box[along], box[along + 2]) for box in shapely.bounds(parts).tolist()]

    def length_in_solids(self, lines: NDArray[np.object_]) -> Array:
        return np.asarray(shapely.length(shapely.intersection(lines, self._subject_area)))

    def keep_clear(self, box: Box) -> None:
        """Keeps later text out of an area that leaders may still cross."""
        self._solids = STRtree([*self._solids.geometries, shapely.box(*box)])

    def crosses_text(self, paths: Array) -> Mask:
        """Which of the polylines (n, points, 2) run through any text."""
        crossing = np.zeros(len(paths), dtype=bool)
        texts = STRtree(shapely.box(*(self._texts + np.array([-0.2, -0.2, 0.2, 0.2])).T))
        crossing[texts.query(shapely.linestrings(paths), "intersects")[0]] = True
        return crossing
