"""The chapters of a box girder's calculation report."""

import numpy as np
import shapely

from bridgecad.bridges.box_girder.bridge import BoxBridge
from bridgecad.bridges.box_girder.notes import bearing_table
from bridgecad.core.document import Chapter, Chart, Curve, Derivation, Picture
from bridgecad.core.language import tr
from bridgecad.core.table import Cell, Figure, Table
from bridgecad.members.bar_views import callout
from bridgecad.members.box.views import properties_table
from bridgecad.members.prestress.chapters import losses_chapter, stresses_chapter


def chapters(bridge: BoxBridge) -> list[Chapter]:
    girder, prestress = bridge.girder, bridge.prestress
    return [
        _section(bridge),
        _loads(bridge),
        losses_chapter(girder, prestress),
        stresses_chapter(girder, prestress, bridge.stresses, bridge.camber),
        _strength(bridge),
    ]


def _section(bridge: BoxBridge) -> Chapter:
    box, girder, anchorages = bridge.box, bridge.girder, dict.fromkeys(bridge.block.anchorages)
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(girder.running.outline)]
    ducts = np.column_stack([girder.tendons.points_at(box.span / 2)[:, 1:], girder.tendons.ducts])
    ends = [
        (tr("From the bearing line to the end face"), box.overhang),
        (tr("From the bearing line to the inner face"), box.diaphragm),
        (tr("Length of the flare"), box.flare),
        (tr("Side of each bearing"), bridge.block.bearings.side),
    ]
    hardware: list[list[Cell]] = [
        [
            a.strands,
            *map(
                Figure,
                (a.duct, a.plate, a.spacing, a.edge, a.coil, a.spiral.diameter, a.spiral.spacing),
            ),
        ]
        for a in anchorages
    ]
    columns = (
        tr("Outer diameter of the duct"),
        tr("Diameter of the bearing plate"),
        tr("Least spacing of anchorages"),
        tr("Least edge distance"),
        tr("Outer diameter of the spiral"),
        tr("Bar size"),
        tr("Pitch of the spiral"),
    )
    return Chapter(
        tr("Section"),
        [
            Picture(
                tr("Section at midspan"), rings, ducts, float(girder.running.properties.centroid)
            ),
            properties_table(box, girder),
            Table(
                "ends",
                tr("Solid block"),
                (tr("Item"), tr("Size (mm)")),
                [(n, Figure(v)) for n, v in ends],
            ),
            Table(
                "hardware",
                tr("Anchorages"),
                (tr("Strands"), *(f"{c} (mm)" for c in columns)),
                hardware,
            ),
        ],
    )


def _loads(bridge: BoxBridge) -> Chapter:
    actions, middle = bridge.actions, bridge.girder.middle
    return Chapter(
        tr("Loads"),
        [
            Derivation(tr("Moments at midspan"), [actions.ultimate.moment], middle),
            Derivation(
                tr("Shear and torsion at the support"), [actions.ultimate.shear, actions.torsion]
            ),
            bearing_table(bridge),
        ],
    )


def _strength(bridge: BoxBridge) -> Chapter:
    girder, actions, flexure = bridge.girder, bridge.actions, bridge.flexure
    shear = next(each for each in bridge.checks if each.id == "shear.strength")._working
    capacity = tr("Design capacity")
    moments = [
        Curve(tr("Kuat I moment"), actions.ultimate.moment.value),
        Curve(
            tr("Permanent load"), (actions.self_weight.moment + actions.superimposed.moment).value
        ),
        Curve(capacity, flexure.design.value, "limit"),
    ]
    shears = [
        Curve(tr("Kuat I shear"), shear.demand.value),
        Curve(capacity, shear.capacity.value, "limit"),
    ]
    bars = [(each.mark, each.role, callout(each)) for each in bridge.cage.bars]
    terms = [
        flexure.design,
        flexure.neutral_axis,
        flexure.strand_stress,
        flexure.approximate_stress,
    ]
    return Chapter(
        tr("Strength"),
        [
            Derivation(
                tr("Bending strength at midspan, by strain compatibility"), terms, girder.middle
            ),
            Chart(tr("Moment envelope"), girder.x, "kNm", moments),
            Chart(tr("Shear envelope"), girder.x, "kN", shears),
            Table("bars", tr("Bars in the model"), (tr("Mark"), tr("Place"), tr("Bars")), bars),
        ],
    )
