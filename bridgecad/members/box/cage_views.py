"""The reinforcement of a box: its sections, and the elevation with its zones."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress, groupby

import numpy as np

from bridgecad.core.language import tr
from bridgecad.core.table import Cell, Figure, Table
from bridgecad.core.units import Array, Point
from bridgecad.drafting.view import Side, View, repeats
from bridgecad.geometry.bars import BarSet
from bridgecad.members.bar_views import (
    callout,
    draw_bars,
    draw_cross_section,
    draw_cut_bars,
    with_laps,
)
from bridgecad.members.box.cage import Cage
from bridgecad.members.box.end_block import EndBlock
from bridgecad.members.box.stirrups import Zone
from bridgecad.members.box.views import dimension_outline, side_outline
from bridgecad.members.prestress.views import draw_ducts

LINKS = ("block-links", "bursting-links")
_STIRRUPS = (*LINKS, "flare-stirrups", "stirrups")
_BLOCK_BARS = ("bursting-ties", "diaphragm")
_LONGEST_ELEVATION = 17_000.0  # in one piece; a longer half span is split at a match line
# The height, as a share of the depth, of the one bar that an elevation shows of each long set.
_DRAWN_AT = {
    "top-slab-lengthwise": 1.0,
    "web-lengthwise": 0.2,
    "web-lengthwise-flared": 0.4,
    "bottom-slab-lengthwise": 0.0,
}


def past_centre(block: EndBlock) -> float:
    """Where half of a symmetric view stops, taking in the whole of a middle web."""
    return max([200.0, *(web.half_width for web in block.webs if abs(web.y_at_soffit) < 1)]) + 100


def halve(view: View, block: EndBlock) -> None:
    """Stops a symmetric section just past its centre line."""
    section = block.box.section
    view.limit = past_centre(block)
    view.note = tr("Symmetric about the centre line")
    view.centre_line("axis", x=0)
    view.break_line("break", view.limit)
    left = [(-y, z) for y, z in section.right_side]
    view.chain("soffit", [left[0], (0, 0)], Side.BELOW)
    view.chain("top", [left[-1], (0, section.depth)], Side.ABOVE)
    view.chain("depth", [left[0], left[-1]], Side.LEFT)


def cross_section(view: View, block: EndBlock, cage: Cage, x: float, half: bool = False) -> View:
    box = block.box
    if half:
        halve(view, block)
    else:
        dimension_outline(view, box.section)
        view.note = tr("Cover {cover:g} to all faces", cover=block.girder.materials.cover)
    view.concrete("girder", box.cut(x).outline, hatched=False)
    draw_ducts(view, block.girder.tendons, x)
    # The few spaces that close the pattern at midspan go by the name of the zone before them.
    zones = cage.stirrups.zones
    zone = next(
        (each for each in zones[:-1] if x <= each.end), zones[-2] if len(zones) > 2 else zones[-1]
    )
    sets = [each for each in cage.bars if not each.name.startswith(_BLOCK_BARS)]
    draw_cross_section(view, sets, x, zone.layer.spacing)
    return view


def elevation_parts(block: EndBlock, cage: Cage) -> list[Point]:
    """The stretches of half the span that each make a view; a match line falls on a stirrup."""
    x = cage.stirrups.x
    if block.box.span < _LONGEST_ELEVATION * 2:
        return [(-math.inf, float(x[-1]))]
    ends = np.array([zone.end for zone in cage.stirrups.zones[:-1]])
    near = ends[abs(ends - x[-1] / 2) < x[-1] / 20]
    match = float(min(near if len(near) else x, key=lambda at: abs(at - x[-1] / 2)))
    return [(-math.inf, match), (match, float(x[-1]))]


def elevation(view: View, block: EndBlock, cage: Cage, part: Point) -> View:
    """Stirrups in their zones, and one long bar of each mark with its laps."""
    box, depth = block.box, block.box.section.depth
    start, end = max(part[0], -box.overhang), part[1]
    view.start, view.limit = part[0] - 1, end + 1
    view.outline("girder", side_outline(box))
    view.fill("girder", side_outline(box), "")
    view.break_line("end", end + 1)
    if start < 0:
        view.centre_line("bearing-line", x=0)
        view.chain("depth", [(start, 0), (start, depth)], Side.LEFT)
    else:
        view.break_line("start", start - 1)
    if end > box.span / 2:
        view.centre_line("midspan", x=box.span / 2)
        view.note = tr(
            "Symmetric about midspan. Of two marks, the first is for the outer webs. "
            "Turn alternate long bars end for end to stagger the laps."
        )

    sets = cage.named(*_STIRRUPS)
    for bars in sets:
        if bars.name.endswith("outer"):
            x = bars.corners[:, 0, 0]
            draw_bars(view, bars, bars.corners[(x > start - 1) & (x < end + 1)], 1, text="")
    edges, prefixes = [start], []
    for number, (zone, x, here) in enumerate(_stretches(cage, sets, start, end)):
        spacing = zone.layer.spacing
        if number == 0 and start < 0:
            edges, prefixes = [start, zone.start], [""]
        edges.append(float(x[-1]))
        prefixes.append(repeats(len(x), spacing))
        if zone is not cage.stirrups.zones[-1] or len(edges) < 4:
            targets = [(at, 0.82 * depth) for at in x[len(x) // 4 : len(x) - len(x) // 4]]
            view.label(
                f"zone{number}", callout(here[0], spacing), targets, *(bars.mark for bars in here)
            )
    view.chain("zones", [(x, 0) for x in edges], Side.BELOW, prefixes=prefixes)
    web_bars = float(cage.named("web-lengthwise")[0].corners[0, 0, 0])
    marks = [start, 0, end] if start < 0 else [start, end]
    view.chain("span", [(min(x, box.span / 2), 0) for x in marks], Side.BELOW)
    if start < 0:
        view.chain(
            "web-bars",
            [(start, depth), (web_bars, depth)],
            Side.ABOVE,
            prefixes=[tr("web bars from ")],
        )
    for bars in cage.lengthwise:
        _draw_lapped(view, bars, depth)
    for short, whole in _beside_ducts(cage):
        for bars in filter(None, (short, whole)):
            draw_cut_bars(view, bars, bars.corners[:, len(bars.corners[0]) // 2, ::2])
    return view


def _beside_ducts(cage: Cage) -> list[tuple[BarSet, BarSet | None]]:
    """The slab bars that stop short of ducts, each with the set that it stands in for."""
    sets = {each.name: each for each in cage.bars}
    return [
        (bars, sets.get(name.removesuffix("-short")))
        for name, bars in sets.items()
        if name.endswith("-short")
    ]


def beside_ducts_table(block: EndBlock, cage: Cage) -> list[Table]:
    rows: list[list[Cell]] = []
    for short, whole in _beside_ducts(cage):
        x = np.unique(short.corners[:, 0, 0])
        x = x[x <= block.box.span / 2]
        for run in np.split(x, np.flatnonzero(np.diff(x) > 1.5 * (short.spacing or 0)) + 1):
            rows.append(
                [
                    short.mark,
                    whole.mark if whole else "-",
                    Figure(run[0]),
                    Figure(run[-1]),
                    len(run),
                ]
            )
    headers = (tr("Mark"), tr("In place of"), tr("From (mm)"), tr("To (mm)"), tr("Rows"))
    note = tr("From each bearing line")
    return [Table("beside-ducts", tr("Bars beside ducts"), headers, rows, note)] if rows else []


def _stretches(
    cage: Cage, sets: Sequence[BarSet], start: float, end: float
) -> Iterator[tuple[Zone, Array, list[BarSet]]]:
    """The runs of stirrups that have one spacing and the same marks."""
    for zone in cage.stirrups.zones:
        x = zone.start + zone.layer.spacing * np.arange(1, zone.gaps + 1)
        x = x[(x > start + 1) & (x < end + 1)]
        present = [abs(x[:, None] - bars.corners[:, 0, 0]).min(axis=1) < 1 for bars in sets]
        for there, run in groupby(zip(x, *present, strict=True), lambda each: each[1:]):
            yield zone, np.array([each[0] for each in run]), list(compress(sets, there))


def _draw_lapped(view: View, bars: BarSet, depth: float) -> None:
    """One bar of the set. Every second piece is drawn a little aside, so that the laps show."""
    heights = bars.corners[:, 0, 2]
    wanted = _DRAWN_AT[bars.name] * depth
    bar = int(abs(heights - wanted).argmin())
    start, z = float(bars.corners[bar, 0, 0]), float(heights[bar])
    aside = depth / 50 * (1 if z < depth / 2 else -1)
    targets = []
    for index, (a, b) in enumerate(bars.pieces(bar)):
        ends = np.array(
            [(start + a, z + aside * (index % 2)), (start + b, z + aside * (index % 2))]
        )
        view.bar(f"{bars.name}/{index}", ends, bars.radius)
        targets += list(np.linspace(ends[0], ends[1], 8)[1:-1])
    text = with_laps(f"{bars.count}D{bars.diameter:g}", bars)
    view.label(f"{bars.name}/label", text, targets, bars.mark)
