"""Puts the members of a box girder bridge together, loads them and checks them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from bridgecad.bridges.box_girder import findings
from bridgecad.bridges.box_girder.design import BoxDesign
from bridgecad.bridges.box_girder.loads import SpanLoads
from bridgecad.codes import aashto_concrete, sni1725
from bridgecad.core.check import Check, verify
from bridgecad.core.language import tr
from bridgecad.core.terms import given
from bridgecad.core.units import KN_PER_M3
from bridgecad.geometry.bars import BarSet
from bridgecad.members.actions import Actions
from bridgecad.members.anchorage.checks import bursting, check_anchorages
from bridgecad.members.anchorage.model import size_anchorage
from bridgecad.members.bearing.model import check_bearings, place_bearings
from bridgecad.members.box.cage import Cage, reinforce
from bridgecad.members.box.end_block import EndBlock
from bridgecad.members.box.model import BoxGirder, build_box
from bridgecad.members.box.section import BoxSection
from bridgecad.members.deck.model import Deck
from bridgecad.members.materials import Materials
from bridgecad.members.prestress import deflection, ducts, flexure, shear, stresses
from bridgecad.members.prestress.losses import Prestress, lump_sum_losses
from bridgecad.members.prestress.model import PrestressedGirder
from bridgecad.members.slab.model import DeckSlab

if TYPE_CHECKING:
    from bridgecad.core.document import Chapter
    from bridgecad.core.table import Table
    from bridgecad.drafting.sheet import SheetPlan
    from bridgecad.members.bar_schedule import BarSchedule


@dataclass(frozen=True)
class BoxBridge:
    """The one model that both the checks and the drawings read."""

    design: BoxDesign
    box: BoxGirder
    girder: PrestressedGirder
    deck: Deck
    block: EndBlock
    cage: Cage
    loads: SpanLoads
    actions: Actions
    prestress: Prestress
    stresses: stresses.Stresses
    flexure: flexure.Flexure
    shear: shear.ShearDemand
    camber: deflection.Camber

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        girder, actions, limits = self.girder, self.actions, self.design.limits
        section, block = self.box.section, self.block
        return (
            *stresses.check_concrete(girder, self.stresses),
            *stresses.check_strand(girder, self.prestress, limits),
            *stresses.check_tendon_zone(girder, self.prestress, self.stresses),
            *flexure.check_strength(girder, self.flexure, self.stresses, actions),
            flexure.check_ductility(girder, self.flexure, actions, limits),
            *shear.check_shear(
                girder, self.shear, actions, self.cage.stirrups.provided(girder.x), limits
            ),
            shear.check_torsion_with_bending(girder, self.shear, self.flexure, actions, limits),
            *deflection.check_deflection(girder, self.camber, actions, limits),
            *ducts.check_ducts(girder, self.box.cut, [each.radius for each in block.anchorages]),
            *check_anchorages(
                girder, block.anchorages, section.solid, self.design.anchorage, limits
            ),
            *block.check_concrete(),
            *self.cage.checks,
            *check_bearings(
                block.bearings,
                actions.reactions,
                section.keys.bottom_width_mm,
                min(self.box.overhang, self.box.diaphragm),
                girder.materials,
                limits,
            ),
            *self._check_assumptions(),
        )

    def _check_assumptions(self) -> Iterator[Check]:
        """The analysis takes the whole flange as effective, and every bearing as in contact."""
        section = self.box.section
        outstand = max(section.keys.cantilever_mm, (section.web_spacing - section.keys.web_mm) / 2)
        yield verify(
            "flexure.flange_width",
            tr("Whole flange is effective"),
            aashto_concrete.FLANGE_WIDTH,
            given("b", outstand, "mm", tr("Widest flange beside a web")),
            (0.1 * self.girder.length).named("b_max", "mm", tr("Effective width")),
            self.box.span / 2,
        )
        kern = self.block.bearings.kern
        own, added = self.loads.permanent_reactions
        holding = sni1725.CAST_IN_PLACE[1] * own + sni1725.SUPERIMPOSED[1] * added
        arm = given("k", kern, "mm", tr("Σy² / (n × y) of the bearings"))
        yield verify(
            "bearing.uplift",
            tr("No bearing lifts off"),
            sni1725.UPLIFT,
            self.loads.worst_torque(kern).only(0).named("T_o", "kNm", tr("Overturning moment")),
            (holding * arm).named("T_r", "kNm", tr("Restoring moment")),
            0.0,
        )

    def values(self) -> dict[str, float]:
        return findings.values(self)

    def not_checked(self) -> list[str]:
        return findings.not_checked()

    def advice(self) -> list[str]:
        return findings.advice(self)

    def overrides(self) -> list[str]:
        return findings.overrides(self)

    def assumptions(self) -> list[str]:
        return findings.assumptions()

    # What only a build needs is imported only for a build, which keeps `check` quick.

    @cached_property
    def bar_schedule(self) -> BarSchedule:
        from bridgecad.members.bar_schedule import BarSchedule

        return BarSchedule(self.cage.bars, self.cage.spirals)

    def chapters(self) -> list[Chapter]:
        from bridgecad.bridges.box_girder.chapters import chapters

        return chapters(self)

    def schedules(self) -> list[Table]:
        from bridgecad.bridges.box_girder.schedules import workbook_tables

        return workbook_tables(self)

    def sheets(self, checks: Sequence[Check]) -> list[SheetPlan]:
        from bridgecad.bridges.box_girder.sheets import plan_sheets

        return plan_sheets(self, checks)


def analyse(design: BoxDesign) -> BoxBridge:
    keys, limits, strand = design.girder.section, design.limits, design.prestress
    materials = Materials(
        strength=design.girder.fc_mpa,
        transfer_strength=design.girder.fci_mpa,
        unit_weight=design.girder.unit_weight_kn_m3 * KN_PER_M3,
        yield_strength=design.reinforcement.fy_mpa,
        cover=design.reinforcement.cover_mm,
        aggregate=design.girder.aggregate_mm,
    )
    sizes = {
        row.strands: (strand.steel_area(row), strand.jacking_stress_mpa, strand.duct(row))
        for row in strand.rows
    }
    hardware = {
        n: size_anchorage(n, *size, design.anchorage, materials, limits)
        for n, size in sizes.items()
    }
    anchorages = [hardware[row.strands] for row in strand.rows]
    section = BoxSection(keys)
    box, girder = build_box(section, design.span, design.girder.ends, strand, anchorages, materials)
    deck = Deck(design.deck, keys.top_width_mm, keys.depth_mm)

    loads = SpanLoads(box, girder, deck, design.site)
    actions = loads.actions()
    prestress = lump_sum_losses(girder, actions, design.site.humidity_percent)
    fibres = stresses.fibre_stresses(girder, prestress, actions, limits)
    webs = shear.Webs(
        count=len(section.webs),
        thickness=keys.web_mm,
        thinnest_slab=min(keys.top_slab_mm, keys.bottom_slab_mm),
        enclosed_area=section.enclosed_area,
        perimeter=section.enclosed_perimeter,
    )
    demand = shear.shear_demand(girder, prestress, actions, webs, limits)

    bearings = place_bearings(
        [web.centre(0) for web in section.webs],
        keys.bottom_width_mm,
        design.girder.ends.bearing_mm,
        actions.reactions,
        materials,
        limits,
    )
    behind_plates = bursting(girder, anchorages, limits)
    block = EndBlock(box, girder, anchorages, behind_plates, bearings, actions.reactions, limits)
    slab = DeckSlab(
        deck=deck,
        thickness=keys.top_slab_mm,
        spacing=section.web_spacing,
        cantilever=keys.cantilever_mm,
        tip=keys.tip_mm if keys.cantilever_mm else keys.top_slab_mm,
        unit_weight=materials.unit_weight,
        eta=design.site.eta,
    )

    def strong_enough(bars: Sequence[BarSet]) -> bool:
        strength = flexure.bending_strength(girder, prestress, bars, limits)
        with_torsion = shear.check_torsion_with_bending(girder, demand, strength, actions, limits)
        alone = flexure.check_strength(girder, strength, fibres, actions)
        return with_torsion.ok and all(check.ok for check in alone)

    cage = reinforce(block, slab, demand, design.reinforcement, strong_enough)
    return BoxBridge(
        design=design,
        box=box,
        girder=girder,
        deck=deck,
        block=block,
        cage=cage,
        loads=loads,
        actions=actions,
        prestress=prestress,
        stresses=fibres,
        flexure=flexure.bending_strength(girder, prestress, cage.lengthwise, limits),
        shear=demand,
        camber=deflection.camber(girder, prestress, actions),
    )
