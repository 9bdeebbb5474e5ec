"""Tendons in elevation, plan and section, and the zone that they must lie in."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

from bridgecad.core.language import tr
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.view import View
from bridgecad.members.prestress.losses import Prestress
from bridgecad.members.prestress.model import PrestressedGirder, Tendon, Tendons
from bridgecad.members.prestress.schedules import ordinate_stations
from bridgecad.members.prestress.stresses import Stresses


def numbers(tendons: Sequence[Tendon]) -> str:
    """1, 2 or 1-6."""
    listed = [tendon.number for tendon in tendons]
    if len(listed) > 2 and listed[-1] - listed[0] == len(listed) - 1:
        return f"{listed[0]}-{listed[-1]}"
    return ", ".join(map(str, listed))


def draw_ducts(view: View, tendons: Tendons, x: float) -> None:
    for tendon, (_, y, z) in zip(tendons.each, tendons.points_at(x), strict=True):
        view.circles(f"duct{tendon.number}", [(y, z)], tendon.duct, Layer.TENDONS)


def number_ducts(view: View, tendons: Tendons, x: float, diameters: Sequence[float] = ()) -> None:
    """A column of numbers beside each web. They run from left to right, as the ducts do."""
    for web in sorted({tendon.web for tendon in tendons.each}):
        rows = [
            [tendons.each[i] for i in row if tendons.each[i].web == web] for row in tendons.rows
        ]
        reach = np.array([(size / 2, 0) for size in diameters or [row[0].duct for row in rows]])
        lefts, rights = (np.array([row[end].path.points(x)[1:] for row in rows]) for end in (0, -1))
        view.column(f"numbers{web}", [numbers(row) for row in rows], lefts - reach, rights + reach)


def draw_profile(view: View, girder: PrestressedGirder) -> None:
    """The first half of each row, over a table of its heights."""
    tendons = girder.tendons
    x, stations = tendons.x[: girder.middle + 2], ordinate_stations(girder)
    rows = [(tr("From the bearing line"), [f"{at:.0f}" for at in stations])]
    for number, members in enumerate(tendons.rows, 1):
        path = tendons.each[members[0]].path
        points = path.points(x)[:, ::2]
        view.line(f"row{number}", points, Layer.TENDONS)
        name = tr("Row {number}", number=number)
        text = tr(
            "{row}: tendons {numbers}",
            row=name,
            numbers=numbers([tendons.each[i] for i in members]),
        )
        view.label(f"row{number}/label", text, points[2 : len(points) * 2 // 3])
        rows.append((name, [f"{z:.0f}" for z in path.points(stations)[:, 2]]))
    view.band("ordinates", stations, rows)


def draw_plan(view: View, girder: PrestressedGirder) -> None:
    """The first and the last row. In a sloping web the others lie between them."""
    tendons, half = girder.tendons, girder.middle + 2
    drawn: dict[bytes, list[Tendon]] = {}
    for index in dict.fromkeys([*tendons.rows[0], *tendons.rows[-1]]):
        # In an upright web the rows hide one another.
        drawn.setdefault(tendons.points[index, :half, 1].round().tobytes(), []).append(
            tendons.each[index]
        )
    for place, same in enumerate(drawn.values()):
        points, key = same[0].path.points(tendons.x[:half])[:, :2], f"tendon{same[0].number}"
        view.line(key, points, Layer.TENDONS)
        along = (0.08 + 0.3 * (place % 7) / 7 + np.linspace(0, 0.05, 4)) * girder.span
        view.label(f"{key}/label", numbers(same), same[0].path.points(along)[:, :2])


def draw_zone(
    view: View, girder: PrestressedGirder, prestress: Prestress, stresses: Stresses
) -> None:
    x, depth = girder.x, girder.gross.depth
    low, high = (
        np.column_stack([x, each.value.clip(0, depth)])
        for each in (stresses.zone_lowest, stresses.zone_highest)
    )
    force = np.column_stack([x, prestress.height.value])
    allowed = Polygon([*low, *np.maximum(low, high)[::-1]]).buffer(0)
    view.fill("zone", allowed, "ANSI31")
    part = len(x) // 8
    for key, points, layer, text, targets in (
        ("upper", high, Layer.SEEN, tr("Upper limit"), high[2 * part : 4 * part]),
        ("lower", low, Layer.SEEN, tr("Lower limit"), low[1 : 2 * part]),
        (
            "force",
            force,
            Layer.TENDONS,
            tr("Line of the prestress force"),
            force[5 * part : 7 * part],
        ),
    ):
        view.line(key, points, layer)
        view.label(f"{key}/label", text, targets)
    tenths = np.linspace(0, girder.span, 11)
    rows = [
        (name, [f"{z:.0f}" for z in np.interp(tenths, x, values)])
        for name, values in (
            (tr("From the bearing line"), x),
            (tr("Upper limit"), stresses.zone_highest.value),
            (tr("Height of the force"), prestress.height.value),
            (tr("Lower limit"), stresses.zone_lowest.value),
        )
    ]
    view.band("heights", tenths, rows)
