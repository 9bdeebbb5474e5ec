"""Where the bearings stand and what each carries. The bearings themselves are the supplier's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bridgecad.codes import detailing, rsni_t12
from bridgecad.core.check import Check, verify
from bridgecad.core.language import tr
from bridgecad.core.terms import Term, given, sqrt
from bridgecad.core.units import round_up
from bridgecad.members.actions import Reactions
from bridgecad.members.limits import Limits
from bridgecad.members.materials import Materials

EDGE = 75.0  # concrete left beside a bearing's top plate
HEIGHT = 200.0  # drawn between the soffit and the seat


@dataclass(frozen=True)
class Bearings:
    """Equal square bearings in a row across each end, under a rigid diaphragm."""

    y: tuple[float, ...]
    side: float

    @property
    def kern(self) -> float:
        """The eccentricity beyond which a load lifts the far bearing."""
        return float(np.mean(np.square(self.y)) / max(self.y))

    def outer_reaction(self, reactions: Reactions) -> Term:
        count = given("n", len(self.y), "", tr("Bearings at each end"))
        kern = given("k", self.kern, "mm", tr("Σy² / (n × y) of the bearings"))
        force = (reactions.ultimate + reactions.torque / kern) / count
        return force.named("R_b", "kN", tr("Factored load on an outer bearing"))


def place_bearings(
    web_centres: Sequence[float],
    soffit: float,
    side: float | None,
    reactions: Reactions,
    materials: Materials,
    limits: Limits,
) -> Bearings:
    """One under each web, as small as the concrete allows, moved in to stay under the soffit."""

    def row(size: float) -> Bearings:
        reach = max((soffit - size) / 2 - EDGE, size / 2)
        return Bearings(tuple(float(int(np.clip(y, -reach, reach))) for y in web_centres), size)

    size = side or 300.0
    while not side and size < soffit:
        needed = sqrt(row(size).outer_reaction(reactions) / _strength(materials, limits))
        if float(needed) <= size:
            break
        size = round_up(float(needed), 50)
    return row(size)


def _strength(materials: Materials, limits: Limits) -> Term:
    strength = limits.term("phi_bearing") * 0.85 * materials.fc
    return strength.named("f_b", "MPa", tr("Allowed stress"))


def check_bearings(
    bearings: Bearings,
    reactions: Reactions,
    soffit: float,
    seat: float,
    materials: Materials,
    limits: Limits,
) -> Iterator[Check]:
    """`seat` is from the bearing line to the nearer face of the solid concrete."""
    side = given("a", bearings.side, "mm", tr("Side of each bearing"))
    yield verify(
        "bearing.pressure",
        tr("Concrete over the bearings"),
        rsni_t12.CONCRETE_BEARING,
        (bearings.outer_reaction(reactions) / side**2).named("σ", "MPa", tr("Compression")),
        _strength(materials, limits),
        0.0,
    )
    room = [2 * (seat - EDGE), soffit / 2 - EDGE, *np.diff(bearings.y)]
    yield verify(
        "bearing.seat",
        tr("Bearings fit under the end block"),
        detailing.PRACTICE,
        side,
        given("a_max", min(room), "mm", tr("Room between the edges and the next bearing")),
        0.0,
    )
