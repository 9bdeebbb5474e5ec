"""Surfacing, sidewalks and railings on a view."""

import numpy as np

from bridgecad.core.language import tr
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.view import Side, View
from bridgecad.members.deck.model import Deck


def _edges(deck: Deck) -> list[float]:
    """From the left edge of the slab to the right one."""
    right = sorted({deck.kerb, deck.sidewalk_edge, deck.width / 2})
    return [-y for y in reversed(right)] + right


def draw_across(view: View, deck: Deck, road_level: float) -> None:
    keys = deck.keys
    if keys.surfacing_mm:
        view.outline("surfacing", deck.surfacing())
        view.fill("surfacing", deck.surfacing(), "ANSI37", density=2)
        view.note = tr("The asphalt and the road level include the future overlay")
        text = tr("Asphalt {depth:g}", depth=keys.surfacing_mm)
        view.label(
            "surfacing/label", text, [(y * deck.kerb, deck.road_level) for y in (-0.8, -0.6, -0.4)]
        )
    for side in (-1, +1):
        if keys.sidewalk_mm:
            view.outline(f"sidewalk{side:+d}", deck.sidewalk(side))
            view.fill(f"sidewalk{side:+d}", deck.sidewalk(side), "ANSI31", density=2)
        view.outline(f"railing{side:+d}", deck.railing(side))
        view.fill(f"railing{side:+d}", deck.railing(side), "")
    if keys.sidewalk_mm:
        middle = (deck.kerb + deck.railing_face) / 2
        view.label(
            "sidewalk/label",
            tr("Sidewalk"),
            [(side * middle, deck.railing_foot) for side in (1, -1)],
        )
    height = (deck.railing_foot + deck.railing_top) / 2
    view.label(
        "railing/label",
        tr("Railing, {width:g} wide", width=keys.railing_width_mm),
        [(side * deck.railing_face, height) for side in (-1, 1)],
    )
    view.chain("deck", [(y, deck.railing_foot) for y in _edges(deck)], Side.ABOVE, overall=True)
    view.level("road-level", (deck.kerb / 5, deck.road_level), road_level)


def draw_along(view: View, deck: Deck, start: float, end: float) -> None:
    """The road, with the far railing behind it."""
    view.line(
        "road",
        [(start, deck.level), (start, deck.road_level), (end, deck.road_level), (end, deck.level)],
    )
    view.line(
        "railing",
        [
            (start, deck.road_level),
            (start, deck.railing_top),
            (end, deck.railing_top),
            (end, deck.road_level),
        ],
    )


def draw_in_plan(view: View, deck: Deck, start: float, end: float) -> None:
    half = deck.width / 2
    view.line("slab", [(start, -half), (end, -half), (end, half), (start, half), (start, -half)])
    lines = {
        deck.kerb,
        deck.sidewalk_edge,
        deck.railing_face,
        deck.railing_face + deck.keys.railing_width_mm,
    }
    for index, y in enumerate(sorted(lines - {half})):
        for side in (-1, +1):
            view.line(f"edge{index}{side:+d}", [(start, side * y), (end, side * y)], Layer.SEEN)
    view.centre_line("axis")
    view.chain("widths", [(end, y) for y in _edges(deck)], Side.RIGHT, overall=True)
    along = np.linspace(start, end, 11)
    view.label("carriageway", tr("Carriageway"), [(x, deck.kerb / 2) for x in along[2:4]])
    if deck.keys.sidewalk_mm:
        view.label(
            "sidewalk",
            tr("Sidewalk"),
            [(x, (deck.kerb + deck.railing_face) / 2) for x in along[6:9]],
        )
