"""The solid end block: the ties it needs as anchor zone and as diaphragm, and their checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bridgecad.codes import aashto_concrete, rsni_t12
from bridgecad.core.check import Check, verify
from bridgecad.core.language import tr
from bridgecad.core.terms import Term, given
from bridgecad.core.units import round_up
from bridgecad.members.actions import Reactions
from bridgecad.members.anchorage.checks import Bursting
from bridgecad.members.anchorage.model import Anchorage
from bridgecad.members.bearing.model import Bearings
from bridgecad.members.box.model import BoxGirder
from bridgecad.members.box.section import Web
from bridgecad.members.limits import Limits
from bridgecad.members.prestress.model import PrestressedGirder


@dataclass(frozen=True)
class EndBlock:
    box: BoxGirder
    girder: PrestressedGirder
    anchorages: Sequence[Anchorage]
    bursting: Bursting
    bearings: Bearings
    reactions: Reactions
    limits: Limits

    @property
    def plates(self) -> float:
        """x of the bearing plates."""
        return float(self.girder.tendons.x[0])

    @property
    def face_zone(self) -> float:
        """x up to which steel counts against spalling: a tenth of the depth behind the plates."""
        return self.plates + max(self.box.section.depth / 10, 200)

    @cached_property
    def webs(self) -> tuple[Web, ...]:
        """The webs widened to take in their anchorages, with full edge distance."""
        section, tendons = self.box.section, self.girder.tendons
        share = self.box.flare_share(self.plates)
        gains = [self.box.outer_flare * share, self.box.inner_flare * share]
        for tendon, (_, y, z) in zip(tendons.each, tendons.points[:, 0], strict=True):
            web = section.webs[tendon.web]
            if web.outward <= 0:
                reach = y + self.anchorages[tendon.row].edge * web.secant - web.face(+1, z)
                gains[web.outward + 1] = max(gains[web.outward + 1], round_up(reach, 10))
        return tuple(web.thickened(*gains) for web in section.webs)

    @cached_property
    def flange_reach(self) -> float:
        """The length, beyond the block, over which the prestress spreads into the slabs."""
        section = self.box.section
        return min(section.keys.top_width_mm / len(section.webs), self.box.span / 4)

    @cached_property
    def flange_steel(self) -> Term:
        """Per length of the top and the bottom slab. Each takes its share of the force by area."""
        section, strips = self.box.section, self.box.section.running.strips
        above = strips.above(
            [section.keys.top_slab_mm, section.depth - section.floor, section.depth]
        )
        shares = [above[0] / above[2], 1 - above[1] / above[2]]
        widths = np.array([section.keys.top_width_mm, section.keys.bottom_width_mm]) / len(
            section.webs
        )
        prism = given("b", widths, "mm", tr("Width of slab to each web"))
        force = (
            given("k_A", shares, "", tr("The slab's share of the section")) * self.bursting.force
        )
        web = given("t_w", section.keys.web_mm, "mm", tr("Web thickness"))
        tie = aashto_concrete.bursting(force, web, prism).named(
            "T", "kN", tr("Bursting force in the slab")
        )
        length = given(
            "l", np.minimum(widths, self.flange_reach), "mm", tr("Length that it acts over")
        )
        return (tie / (length * self.bursting.tie_strength)).named(
            "a_req", "mm²/m", tr("Steel needed")
        )

    @cached_property
    def diaphragm_steel(self) -> Term:
        """Per length of block: the tie that holds a sloping web over its bearing."""
        section = self.box.section
        offset = abs(section.webs[-1].centre(section.depth / 2) - self.bearings.y[-1])
        e = given("e", offset, "mm", tr("From the bearing to the middle of its web"))
        z = given("z", section.wall_height, "mm", tr("Between the centres of the slabs"))
        tie = self.bearings.outer_reaction(self.reactions) * e / z
        tie = tie.named("T", "kN", tr("Tie force across the diaphragm"))
        steel = tie / (self.limits.term("phi_flexure") * self.girder.materials.fy * self._length)
        return steel.named("a_req", "mm²/m", tr("Steel needed"))

    @cached_property
    def _length(self) -> Term:
        length = self.box.diaphragm + self.box.overhang - 2 * self.girder.materials.cover
        return given("l_d", length, "mm", tr("Thickness of the diaphragm inside its cover"))

    def check_concrete(self) -> Iterator[Check]:
        box, tendons, materials = self.box, self.girder.tendons, self.girder.materials
        room = box.diaphragm - self.plates
        needed = (
            max(max(each.spiral_end, each.trumpet) for each in self.anchorages) + materials.cover
        )
        yield verify(
            "anchorage.block",
            tr("Spirals and trumpets inside the solid block"),
            aashto_concrete.GENERAL_ZONE,
            given("l_min", needed, "mm", tr("Length of the hardware, with cover")),
            given("l", room, "mm", tr("From the plates to the inner face")),
            0.0,
        )

        radii = [self.anchorages[tendon.row].plate / 2 + room / 2 for tendon in tendons.each]
        reached = shapely.union_all(shapely.buffer(shapely.points(tendons.points[:, 0, 1:]), radii))
        area = reached.intersection(box.cut(box.diaphragm).outline).area
        area = max(area - float((np.pi * tendons.ducts**2 / 4).sum()), 1.0)
        meaning = tr("Concrete at the inner face that a 1 in 2 spread reaches, less ducts")
        force = given("n_w", len(box.section.webs), "", tr("Number of webs")) * self.bursting.force
        yield verify(
            "anchorage.compression",
            tr("Compression where the block ends"),
            aashto_concrete.GENERAL_ZONE,
            (force / given("A", area, "m²", meaning)).named("σ", "MPa", tr("Compression")),
            (self.limits.term("phi_bearing") * 0.7 * materials.fci).named(
                "σ_lim", "MPa", tr("Allowed stress")
            ),
            box.diaphragm,
        )

        depth = given("z", box.section.wall_height, "mm", tr("Between the centres of the slabs"))
        apart = given("b", float(np.ptp(self.bearings.y)), "mm", tr("Between the outer bearings"))
        capacity = self.limits.term("phi_shear") * rsni_t12.concrete_shear(
            materials.fc, self._length, depth
        )
        yield verify(
            "shear.diaphragm",
            tr("Diaphragm in shear from torsion"),
            rsni_t12.REINFORCED_SHEAR,
            (self.reactions.torque / apart).named("V_u", "kN", tr("Factored shear")),
            capacity.named("V_r", "kN", tr("Design shear capacity")),
            0.0,
        )
