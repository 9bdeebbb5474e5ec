"""Web stirrups in spacing zones, and the heavier links behind the anchorages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bridgecad.codes import detailing
from bridgecad.core.language import tr
from bridgecad.core.units import Array, M
from bridgecad.geometry.bars import BarSet, across, bar_area, closed_link, with_mirror
from bridgecad.members.box.design import ReinforcementKeys
from bridgecad.members.box.model import BoxGirder
from bridgecad.members.box.section import Web
from bridgecad.members.reinforcement import Detailer, Layer

SPACINGS = (75.0, 100.0, 125.0, 150.0, 200.0, 250.0, 300.0)
SIZES = (13, 16, 19, 22, 25)


@dataclass(frozen=True)
class Zone:
    """`gaps` equal spaces, with a stirrup at the end of each."""

    start: float
    gaps: int
    layer: Layer

    @property
    def end(self) -> float:
        return self.start + self.gaps * self.layer.spacing


@dataclass(frozen=True)
class Stirrups:
    """The zones of the first half, the bursting links first. The last one straddles midspan.

    Inside the end block the links follow `block_webs`, which take in the spirals. Links
    are hooked at the bottom if `hooks_low`, which is when the anchorages leave more room there.
    """

    box: BoxGirder
    zones: tuple[Zone, ...]
    block_webs: tuple[Web, ...]
    cover: float
    hooks_low: bool

    @cached_property
    def x(self) -> Array:
        """Every stirrup up to the first one past midspan."""
        runs = (
            zone.start + zone.layer.spacing * np.arange(1, zone.gaps + 1) for zone in self.zones
        )
        return np.concatenate([[self.zones[0].start], *runs])

    @cached_property
    def diameters(self) -> Array:
        sizes = [zone.layer.diameter for zone in self.zones]
        return np.array([sizes[0], *np.repeat(sizes, [zone.gaps for zone in self.zones])], float)

    @cached_property
    def loops(self) -> list[Array]:
        """For each web, (stirrups, corners, 2): corners of the centre line, from a top corner."""
        section, inset = self.box.section, self.cover + self.diameters / 2
        webs = [self.block_webs if x < self.box.diaphragm else self.box.webs_at(x) for x in self.x]
        top, reach = section.depth - inset, section.keys.top_width_mm / 2 - inset
        loops = []
        for index, web in enumerate(section.webs):
            centre = np.array([each[index].y_at_soffit for each in webs])
            half = np.array([each[index].half_width for each in webs]) - inset * web.secant
            out = web.outward or 1
            corners = [
                (np.clip(centre + web.lean * z + side * half, -reach, reach), z)
                for side, z in ((-out, top), (out, top), (out, inset), (-out, inset))
            ]
            if (
                web.lean
                and section.root + abs(web.lean) * section.keys.top_slab_mm
                > section.keys.top_width_mm / 2 + 20
            ):
                # With no cantilever to run into, the outer leg turns upright at the slab's edge.
                knee = np.minimum((out * (reach - half) - centre) / web.lean, top - 1)
                corners.insert(2, (out * reach, knee))
            loops.append(np.array(corners).transpose(2, 0, 1))
        return loops

    def provided(self, stations: Array) -> tuple[Array, Array]:
        """Leg area and spacing for each station: the weakest anywhere up to its two neighbours."""
        gaps = np.diff(self.x)
        density = np.pi * np.minimum(self.diameters[:-1], self.diameters[1:]) ** 2 / 4 / gaps
        half = stations[: len(stations) // 2 + 1]
        before, after = np.array([-np.inf, *half[:-1]]), np.array([*half[1:], half[-1] + 1])
        near = (self.x[1:] > before[:, None] + 1e-6) & (self.x[:-1] < after[:, None] - 1e-6)
        spacing = np.where(near, gaps, 0).max(axis=1)
        area = np.where(near, density, np.inf).min(axis=1) * spacing
        return np.concatenate([area, area[-2::-1]]), np.concatenate([spacing, spacing[-2::-1]])

    def bar_sets(self, detailer: Detailer) -> Iterator[BarSet]:
        box, links, x = self.box, self.zones[0], self.x
        is_link, in_block = x <= links.end + 1e-6, x < box.diaphragm
        first_half, in_flare = x <= box.span / 2 + 1e-6, x < box.flare_end
        stirrup = Layer(self.zones[-1].layer.diameter, 0)
        for kind, outward, place in (
            ("outer", True, tr("outer webs")),
            ("inner", False, tr("inner webs")),
        ):
            webs = [i for i, web in enumerate(box.section.webs) if bool(web.outward) == outward]
            tapered = in_flare & bool(box.outer_flare if outward else box.inner_flare)
            for name, role, layer, chosen in (
                ("block-links", tr("Bursting links in the block"), links.layer, in_block),
                ("bursting-links", tr("Bursting links"), links.layer, is_link & ~in_block),
                ("flare-stirrups", tr("Stirrups in the flare"), stirrup, ~is_link & tapered),
                ("stirrups", tr("Stirrups"), stirrup, ~is_link & ~tapered & first_half),
            ):
                if not webs or not chosen.any():
                    continue
                radius = detailing.bend_radius(layer.diameter, link=True)
                loops = np.concatenate([self.loops[web][chosen] for web in webs])
                if self.hooks_low and layer is links.layer:
                    loops = loops[:, ::-1]
                shapes = closed_link(loops, radius, detailing.link_tail(layer.diameter))
                corners = with_mirror(
                    across(shapes, np.tile(x[chosen], len(webs))), 0, box.span / 2
                )
                # A stirrup at midspan is its own mirror image.
                repeated = np.isclose(corners[:, 0, 0], box.span / 2, rtol=0, atol=1e-3)
                repeated[: len(shapes)] = False
                yield detailer.bars(
                    f"{name}-{kind}", f"{role}, {place}", layer, corners[~repeated], True
                )


def lay_zones(
    box: BoxGirder,
    links: Zone,
    stations: Array,
    density: Array,
    widest: Array,
    keys: ReinforcementKeys,
) -> tuple[Zone, ...]:
    """Zones that give `density` per leg at the stations of the first half, opening up inwards."""
    beyond = np.append(stations[1:], np.inf) > links.end
    needed = float(density[beyond].max())
    size = keys.stirrup_mm or next((d for d in SIZES if bar_area(d) / 125 >= needed), SIZES[-1])
    if keys.stirrup_zones:
        wanted = [(zone.to_m * M, zone.spacing_mm) for zone in keys.stirrup_zones]
    else:
        allowed = np.minimum(bar_area(size) / density, widest)
        steps = np.searchsorted(SPACINGS, allowed + 1e-9, "right").clip(1) - 1
        steps = np.minimum.accumulate(steps[::-1])[::-1]
        ends = np.append(stations[1:], stations[-1])
        wanted = [(float(ends[steps == step].max()), SPACINGS[step]) for step in sorted(set(steps))]
    return (links, *_fit(wanted, links.end, box.span / 2, size))


def _fit(
    wanted: Sequence[tuple[float, float]], start: float, middle: float, size: float
) -> Iterator[Zone]:
    """Whole spaces in each zone. Where a boundary must move, the closer spacing gains."""
    for (end, spacing), (_, following) in zip(wanted, [*wanted[1:], wanted[-1]], strict=True):
        fit = math.ceil if spacing <= following else math.floor
        gaps = fit(round((end - start) / spacing, 6))
        last = end >= middle - 1 or start + gaps * spacing > middle - max(spacing, following)
        if last:
            gaps = math.floor((middle - start) / spacing - 0.75)
        if gaps > 0:
            yield Zone(start, gaps, Layer(size, spacing))
            start += gaps * spacing
        if last:
            closers = math.ceil(2 * (middle - start) / min(spacing, following) - 1e-9)
            yield Zone(start, closers, Layer(size, 2 * (middle - start) / closers))
            return
