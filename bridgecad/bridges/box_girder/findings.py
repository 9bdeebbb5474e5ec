"""What is reported of a box girder bridge besides its checks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bridgecad.codes import detailing, hardware, rsni_t12, sni1725
from bridgecad.core.language import tr
from bridgecad.core.terms import Term
from bridgecad.core.units import KN, M, in_unit
from bridgecad.geometry.section import Properties

if TYPE_CHECKING:
    from bridgecad.bridges.box_girder.bridge import BoxBridge


def values(bridge: BoxBridge) -> dict[str, float]:
    box, girder, loads, actions = bridge.box, bridge.girder, bridge.loads, bridge.actions
    prestress, stresses, tendons = bridge.prestress, bridge.stresses, girder.tendons
    gross = girder.running.properties
    lane, trucks, people = loads.vertical(loads.moments, "M", "kNm")
    at_midspan: dict[str, Term] = {
        "load.MS.midspan_moment_knm": loads.running_moment,
        "load.MS_ends.midspan_moment_knm": loads.ends_moment,
        "load.MA.line_kn_m": bridge.deck.superimposed(),
        "load.MA.midspan_moment_knm": actions.superimposed.moment,
        "load.TD.pressure_kpa": loads.span_pressure,
        "load.TD.dynamic_allowance": sni1725.knife_edge_allowance(girder.length),
        "load.TD.midspan_moment_knm": lane,
        "load.TT.midspan_moment_knm": trucks,
        "load.TP.midspan_moment_knm": people,
        "load.TB.force_kn": loads.braking,
        "load.EWs.line_kn_m": loads.wind,
        "load.ultimate.midspan_moment_knm": actions.ultimate.moment,
        "prestress.midspan.lockoff_mpa": prestress.locked_off,
        "prestress.midspan.shortening_mpa": prestress.shortening,
        "prestress.midspan.transfer_mpa": prestress.at_transfer,
        "prestress.midspan.creep_mpa": prestress.creep,
        "prestress.midspan.shrinkage_mpa": prestress.shrinkage,
        "prestress.midspan.relaxation_mpa": prestress.relaxation,
        "prestress.midspan.effective_mpa": prestress.effective,
        "prestress.midspan.transfer_force_kn": prestress.transfer_force,
        "prestress.midspan.effective_force_kn": prestress.effective_force,
        "stress.transfer.midspan.top_mpa": stresses.top.transfer,
        "stress.transfer.midspan.bottom_mpa": stresses.bottom.transfer,
        "stress.service.midspan.top_mpa": stresses.top.service_least,
        "stress.service.midspan.bottom_mpa": stresses.bottom.service_greatest,
        "flexure.midspan.nominal_knm": bridge.flexure.nominal,
        "flexure.midspan.neutral_axis_mm": bridge.flexure.neutral_axis,
        "flexure.midspan.strand_mpa": bridge.flexure.strand_stress,
        "flexure.midspan.approximate_strand_mpa": bridge.flexure.approximate_stress,
        "deflection.midspan.transfer_mm": bridge.camber.at_transfer,
        "deflection.midspan.long_term_mm": bridge.camber.long_term,
        "deflection.midspan.live_mm": actions.live_deflection,
    }
    found = {
        **_section("section", gross),
        **_section("section.net", girder.net.at(girder.middle)),
        **_section("section.transformed", girder.transformed.at(girder.middle)),
        "section.kern_top_m": float(gross.kern_top) / M,
        "section.kern_bottom_m": float(gross.kern_bottom) / M,
        "section.torsion_constant_m4": in_unit(box.section.torsion_constant, "m⁴"),
        **{key: in_unit(term.at(girder.middle), term.unit) for key, term in at_midspan.items()},
        "load.ultimate.support_shear_kn": actions.ultimate.shear.at(0) / KN,
        "load.ultimate.support_torsion_knm": in_unit(actions.torsion.at(0), "kNm"),
        "reaction.permanent_kn": float(actions.reactions.permanent) / KN,
        "reaction.service_kn": float(actions.reactions.service) / KN,
        "reaction.ultimate_kn": float(actions.reactions.ultimate) / KN,
        "quantity.concrete_m3": in_unit(box.volume, "m³"),
        "quantity.strand_kg": float(tendons.strand_masses.sum()),
        "quantity.rebar_kg": bridge.cage.mass,
    }
    for number, (row, anchorage) in enumerate(
        zip(tendons.rows, bridge.block.anchorages, strict=True), 1
    ):
        elongation = sum(prestress.stressed[index].elongation for index in row) / len(row)
        found[f"prestress.row{number}.jacking_force_kn"] = anchorage.jacking_force / KN
        found[f"prestress.row{number}.elongation_mm"] = elongation
    return found


def _section(prefix: str, properties: Properties) -> dict[str, float]:
    return {
        f"{prefix}.area_m2": in_unit(float(properties.area), "m²"),
        f"{prefix}.centroid_m": in_unit(float(properties.centroid), "m"),
        f"{prefix}.inertia_m4": in_unit(float(properties.inertia), "m⁴"),
    }


def not_checked() -> list[str]:
    return [
        tr("Earthquake, collision and fatigue."),
        tr("The box as a transverse frame: bending of the webs, and distortion."),
        tr("Sideways and hogging strength of the girder, and shear between its webs and slabs."),
        tr("Ductility where the girder is over 10% stronger in bending than at its weakest."),
        tr("Diagonal tension in the webs in service, and crack widths."),
        tr("Falsework, and stresses before all tendons are stressed or all losses have occurred."),
        tr("One-way shear in the slabs, and a wheel on the cantilever at the deck joint."),
        tr("Local forces where ducts curve, and the struts in the diaphragms."),
        tr(
            "Clashes of bars with one another or with anchorages, and of "
            "ducts with long or block bars."
        ),
        tr("Railings, and the cantilever under impact on them."),
        tr("The bearings themselves, the steel over them, and jacking to replace them."),
        tr("Joints, drainage, access openings, crossfall and the substructure."),
    ]


def assumptions() -> list[str]:
    return [
        tr("The girder is cast in one piece on falsework and takes its weight as it is stressed."),
        tr("Prestress and self weight act on the net section, later loads on the transformed one."),
        tr(
            "Losses by shortening, creep, shrinkage and relaxation are "
            "those at the prestress force."
        ),
        tr("The webs share the shear equally, and the outer walls carry all the torsion."),
        tr("The greatest moment, shear and torsion at a station are taken to act together."),
        tr("Developed long bars count in bending, in tension and in compression."),
        tr("All lanes brake in one direction, and a truck can mount the sidewalk."),
        tr("The truck's 5 m front spacing and 1.75 m track, and T2 at 100 mm, are unconfirmed."),
        tr("There is a bearing under each web, under a rigid diaphragm."),
    ]


def overrides(bridge: BoxBridge) -> list[str]:
    """Wherever the design file puts a figure of its own in place of a rule."""
    design, hardware_keys = bridge.design, bridge.design.anchorage
    replaced = [
        (f"limits.{key}", getattr(design.limits, key), field.default)
        for key, field in type(design.limits).model_fields.items()
    ]
    modelled = round(float(bridge.deck.weight()), 1)
    relaxed = [
        ("reinforcement.cover_mm", design.reinforcement.cover_mm, detailing.COVER),
        ("prestress.duct_cover_mm", design.prestress.duct_cover_mm, detailing.DUCT_COVER),
        ("anchorage.least_fci_mpa", hardware_keys.least_fci_mpa, hardware.TABLE_STRENGTH),
        ("site.eta", design.site.eta, 1.0),
    ]
    replaced += [each for each in relaxed if each[1] < each[2]]
    generic = hardware.system_for(float(bridge.girder.tendons.areas.max()))
    replaced += [
        ("deck.superimposed_kn_m", design.deck.superimposed_kn_m, modelled),
        ("anchorage.spacing_mm", hardware_keys.spacing_mm, generic.spacing),
        ("anchorage.edge_mm", hardware_keys.edge_mm, generic.edge),
        ("anchorage.radius_m", hardware_keys.radius_m, generic.radius / M),
    ]
    return [
        tr("{key} is {value:g} in place of {usual:g}", key=key, value=value, usual=usual)
        for key, value, usual in replaced
        if value is not None and value != usual
    ]


def advice(bridge: BoxBridge) -> list[str]:
    section = bridge.box.section
    usual = rsni_t12.box_proportions(bridge.box.span, section.web_spacing - section.keys.web_mm)
    notes = [
        tr("girder.section.{key} is below the usual least of {least:g} mm.", key=key, least=least)
        for key, least in usual.items()
        if getattr(section.keys, key) < least
    ]
    if section.drawn:
        notes.append(
            tr("Shear, slabs and bars use the plain box that fits inside the drawn outline.")
        )
    largest = hardware.SYSTEMS[-1].strands
    if hardware.system_for(float(bridge.girder.tendons.areas.max())).strands > largest:
        notes.append(
            tr("The generic hardware ends at {strands} strands and was scaled up.", strands=largest)
        )
    return notes
