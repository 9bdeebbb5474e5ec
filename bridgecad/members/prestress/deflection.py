"""Camber and deflection of the uncracked girder. Positive is downwards."""

from collections.abc import Iterator
from dataclasses import dataclass

from bridgecad.analysis import simple_span
from bridgecad.codes import rsni_t12
from bridgecad.core.check import Check, verify
from bridgecad.core.language import tr
from bridgecad.core.terms import Term, given, greatest
from bridgecad.members.actions import Actions
from bridgecad.members.limits import Limits
from bridgecad.members.prestress.losses import Prestress
from bridgecad.members.prestress.model import PrestressedGirder


@dataclass(frozen=True)
class Camber:
    prestress: Term
    self_weight: Term
    at_transfer: Term
    long_term: Term


def camber(girder: PrestressedGirder, prestress: Prestress, actions: Actions) -> Camber:
    """Curvatures are integrated along the span; creep acts on the mean of the two prestresses."""
    early = girder.materials.transfer_modulus * girder.on_net.inertia
    late = girder.materials.modulus * girder.on_transformed.inertia
    e = girder.on_net.centroid - prestress.height

    def deflected(symbol: str, curvature: Term, meaning: str) -> Term:
        return given(symbol, simple_span.deflection(girder.x, curvature.value), "mm", meaning)

    initial = deflected(
        "δ_Pi", -prestress.transfer_force * e / early, tr("Deflection by prestress at transfer")
    )
    final = deflected(
        "δ_Pe", -prestress.effective_force * e / early, tr("Deflection by prestress after losses")
    )
    weight = deflected("δ_MS", actions.self_weight.moment / early, tr("Deflection by self weight"))
    added = deflected(
        "δ_MA", actions.superimposed.moment / late, tr("Deflection by superimposed load")
    )
    coefficient = girder.tendons.keys.creep_coefficient
    creep = given("C_u", coefficient, "", tr("Final creep coefficient, for camber"))
    long_term = final + creep * (initial + final) / 2 + (1 + creep) * (weight + added)
    return Camber(
        initial,
        weight,
        (initial + weight).named("δ_i", "mm", tr("Deflection at transfer")),
        long_term.named("δ_∞", "mm", tr("Long-term deflection under permanent load")),
    )


def check_deflection(
    girder: PrestressedGirder, shape: Camber, actions: Actions, limits: Limits
) -> Iterator[Check]:
    def allowed(key: str) -> Term:
        return (girder.length / limits.term(key)).named("δ_lim", "mm", tr("Allowed deflection"))

    live, total = actions.live_deflection, rsni_t12.TOTAL_DEFLECTION
    yield verify(
        "deflection.live",
        tr("Deflection under traffic"),
        rsni_t12.LIVE_DEFLECTION,
        live,
        allowed("live_deflection"),
        girder.span / 2,
    )
    yield verify(
        "deflection.total",
        tr("Long-term sag with traffic"),
        total,
        (shape.long_term + live).named("δ", "mm", tr("With the midspan deflection under traffic")),
        allowed("total_deflection"),
        girder.x,
    )
    yield verify(
        "deflection.camber",
        tr("Upward camber"),
        total,
        greatest(-shape.at_transfer, -shape.long_term).named("δ_up", "mm", tr("Upward camber")),
        allowed("total_deflection"),
        girder.x,
    )
