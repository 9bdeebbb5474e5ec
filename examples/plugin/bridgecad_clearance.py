"""An office rule: with its deck, the girder must pass through a 4.5 m deep envelope."""

import shapely

from bridgecad import plugin

ENVELOPE_MM = 4500


def construction_depth(design):
    return design["girder.section.depth_mm"] + design["deck.surfacing_mm"]


def checks(design, result):
    yield plugin.check(
        "office.depth",
        "Construction depth",
        "Office standard",
        demand=construction_depth(design),
        capacity=ENVELOPE_MM,
        unit="mm",
    )


def sheets(design, result):
    envelope = shapely.box(0, 0, design["girder.section.top_width_mm"], ENVELOPE_MM)
    rows = [
        ("Construction depth (mm)", construction_depth(design)),
        ("Long-term sag (mm)", result.values["deflection.midspan.long_term_mm"]),
    ]
    yield plugin.sheet(
        "clearance",
        "Clearance",
        plugin.outline("envelope", "Envelope", envelope),
        plugin.table("depths", "Depths", ("Item", "Value"), rows),
    )
