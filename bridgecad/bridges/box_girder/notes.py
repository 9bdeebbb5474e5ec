"""The notes and tables that open the drawing set."""

from bridgecad.bridges.box_girder.bridge import BoxBridge
from bridgecad.codes import rsni_t12, sni1725
from bridgecad.core.language import tr
from bridgecad.core.table import Figure, Notes, Table
from bridgecad.core.units import KN


def general_notes(bridge: BoxBridge) -> Notes:
    design, strand, loads = bridge.design, bridge.design.prestress, bridge.loads
    laps = sorted({(each.diameter, each.lap) for each in bridge.cage.bars if each.laps.any()})
    ends = (
        tr("from both ends at once")
        if strand.stressing == "both_ends"
        else tr("from the start of the bridge")
    )
    items = [
        tr("Sizes are in mm, and levels and stations in m. Do not scale from the sheets."),
        tr(
            "Loads follow {loads}, with {lanes} lanes and a superimposed "
            "dead load of {load:.1f} kN/m. "
            "Concrete follows {concrete}, and ACI 318 or AASHTO LRFD where the checks say so.",
            loads=sni1725.NAME,
            lanes=loads.lanes,
            load=float(bridge.deck.superimposed()),
            concrete=rsni_t12.NAME,
        ),
        tr("The girder is cast in place on falsework, which stays until every tendon is stressed."),
        tr(
            "Cover is {cover:g} to bars and at least {duct:g} to ducts. The "
            "largest aggregate is {aggregate:g}.",
            cover=design.reinforcement.cover_mm,
            duct=strand.duct_cover_mm,
            aggregate=design.girder.aggregate_mm,
        ),
        tr(
            "D16-150 is a deformed 16 mm bar at 150 centres or closer, and 12D25 is twelve bars. "
            "A circled number is the bar's mark."
        ),
        tr(
            "Bars longer than 12 m are lapped: {laps}.",
            laps=", ".join(tr("D{diameter:g} by {lap:g}", diameter=d, lap=lap) for d, lap in laps)
            or "-",
        ),
        tr("Where a bar meets another, a duct or an anchorage, move the bar and never the duct."),
        tr(
            "Tie the ducts at 1 m or closer. Vent them at the anchorages and drain them at midspan."
        ),
        tr(
            "Stress {ends} to {stress:g} MPa, in the order of the "
            "stressing schedule, once the concrete "
            "has reached {fci:g} MPa and {days:g} days have passed "
            "since curing. Then grout the ducts and fill the recesses.",
            ends=ends,
            stress=strand.jacking_stress_mpa,
            fci=design.girder.fci_mpa,
            days=strand.days_after_curing,
        ),
        tr(
            "Elongations assume friction {friction:g} per radian and "
            "wobble {wobble:g} per m, and forces "
            "an anchor set of {set:g} mm. The supplier confirms these, "
            "the hardware and the spirals.",
            friction=strand.friction,
            wobble=strand.wobble_per_m,
            set=strand.anchor_set_mm,
        ),
    ]
    items += [tr("Overridden: {override}.", override=each) for each in bridge.overrides()]
    return Notes("general-notes", tr("General notes"), items)


def materials_table(bridge: BoxBridge) -> Table:
    girder, strand = bridge.design.girder, bridge.design.prestress
    rows = [
        (
            tr("Concrete"),
            tr(
                "f'c {fc:g} MPa, {fci:g} MPa at stressing, {weight:g} kN/m³",
                fc=girder.fc_mpa,
                fci=girder.fci_mpa,
                weight=girder.unit_weight_kn_m3,
            ),
        ),
        (
            tr("Strand"),
            tr(
                "{size:g} mm, {area:g} mm², low relaxation, fpu {fpu:g} MPa",
                size=strand.strand_mm,
                area=strand.strand.area,
                fpu=rsni_t12.FPU,
            ),
        ),
        (
            tr("Bars"),
            tr("Deformed, SNI 2052, fy {fy:g} MPa", fy=bridge.design.reinforcement.fy_mpa),
        ),
    ]
    return Table("materials", tr("Materials"), (tr("Material"), tr("Specification")), rows)


def bearing_table(bridge: BoxBridge) -> Table:
    bearings, reactions = bridge.block.bearings, bridge.actions.reactions
    rows = [
        (name, Figure(float(force) / KN))
        for name, force in (
            (tr("Permanent, one end"), reactions.permanent),
            (tr("With traffic, one end"), reactions.service),
            (tr("Kuat I, one end"), reactions.ultimate),
            (tr("Kuat with torsion, one outer bearing"), bearings.outer_reaction(reactions)),
            (tr("Braking, unfactored, fixed end"), bridge.loads.braking),
        )
    ]
    return Table("reactions", tr("Bearing loads"), (tr("Load"), tr("Force (kN)")), rows)
