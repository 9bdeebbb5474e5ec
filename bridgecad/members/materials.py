"""The concrete and bar steel of a member."""

from dataclasses import dataclass
from functools import cached_property

from bridgecad.codes import aci318, rsni_t12
from bridgecad.core.language import tr
from bridgecad.core.terms import Term, given


@dataclass(frozen=True)
class Materials:
    strength: float
    transfer_strength: float
    unit_weight: float
    yield_strength: float
    cover: float
    aggregate: float

    @cached_property
    def fc(self) -> Term:
        return given("f'_c", self.strength, "MPa", tr("Concrete strength"))

    @cached_property
    def fci(self) -> Term:
        return given("f'_ci", self.transfer_strength, "MPa", tr("Concrete strength at stressing"))

    @cached_property
    def modulus(self) -> Term:
        return rsni_t12.concrete_modulus(self.fc).named("E_c", "MPa", tr("Modulus of the concrete"))

    @cached_property
    def transfer_modulus(self) -> Term:
        modulus = rsni_t12.concrete_modulus(self.fci)
        return modulus.named("E_ci", "MPa", tr("Modulus of the concrete at stressing"))

    @cached_property
    def fy(self) -> Term:
        return given("f_y", self.yield_strength, "MPa", tr("Yield strength of the bars"))

    @cached_property
    def fyt(self) -> Term:
        useful = min(self.yield_strength, aci318.STRONGEST_STIRRUP)
        return given("f_yt", useful, "MPa", tr("Yield strength counted for stirrups and ties"))
