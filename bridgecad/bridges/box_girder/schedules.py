"""The quantities of a box girder bridge, and the tables of its workbook."""

from collections import Counter

from bridgecad.bridges.box_girder.bridge import BoxBridge
from bridgecad.core.language import tr
from bridgecad.core.table import Cell, Figure, Table
from bridgecad.core.units import M, in_unit
from bridgecad.members.prestress import schedules


def quantities(bridge: BoxBridge) -> Table:
    box, deck, tendons = bridge.box, bridge.deck, bridge.girder.tendons
    length = box.span + 2 * box.overhang
    ducts: dict[float, float] = {}
    for tendon, run in zip(tendons.each, tendons.lengths.tolist(), strict=True):
        ducts[tendon.duct] = ducts.get(tendon.duct, 0) + run
    anchorages, pieces = Counter(tendon.strands for tendon in tendons.each), tr("pcs")
    amounts = [
        (
            tr("Girder concrete, f'c {fc:g} MPa", fc=bridge.design.girder.fc_mpa),
            in_unit(box.volume, "m³"),
            "m³",
        ),
        (
            tr("Sidewalk concrete, grade not designed"),
            in_unit(2 * deck.sidewalk(1).area * length, "m³"),
            "m³",
        ),
        (tr("Girder formwork"), in_unit(box.formwork, "m²"), "m²"),
        (
            tr("Strand, {size:g} mm", size=tendons.keys.strand_mm),
            float(tendons.strand_masses.sum()),
            "kg",
        ),
        *(
            (tr("Duct, {size:g} mm outside", size=size), run / M, "m")
            for size, run in sorted(ducts.items())
        ),
        *(
            (tr("Anchorage, {strands} strands", strands=n), 2 * count, pieces)
            for n, count in sorted(anchorages.items())
        ),
        (tr("Bars and spirals"), sum(item.mass for item in bridge.bar_schedule.items), "kg"),
        (tr("Bearings"), 2 * len(bridge.block.bearings.y), pieces),
        (
            tr("Asphalt, future overlay included"),
            in_unit(deck.surfacing().area * length, "m³"),
            "m³",
        ),
        (tr("Railing"), 2 * length / M, "m"),
    ]
    rows: list[list[Cell]] = [
        [item, Figure(amount, 0 if unit in ("kg", pieces) else 1), unit]
        for item, amount, unit in amounts
        if amount
    ]
    note = tr(
        "Net, for the whole bridge: no waste or strand tails are added, and no ducts taken off."
    )
    return Table(
        "quantities", tr("Quantities"), (tr("Item"), tr("Quantity"), tr("Unit")), rows, note
    )


def workbook_tables(bridge: BoxBridge) -> list[Table]:
    bars, girder = bridge.bar_schedule, bridge.girder
    return [
        bars.in_full(),
        bars.totals(),
        schedules.ordinate_list(girder),
        schedules.stressing_table(girder, bridge.prestress),
        schedules.plate_table(girder.tendons),
        quantities(bridge),
    ]
