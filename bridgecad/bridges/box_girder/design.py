"""The design file of a box girder bridge."""

from typing import Annotated, Literal

from pydantic import Field

from bridgecad.core.errors import Problem
from bridgecad.core.language import phrase
from bridgecad.core.schema import DesignFile, Keys, Number, number
from bridgecad.core.units import M
from bridgecad.members.anchorage.design import AnchorageKeys
from bridgecad.members.box.design import GirderKeys, ReinforcementKeys
from bridgecad.members.box.section import BoxSection
from bridgecad.members.deck.design import DeckKeys, SiteKeys
from bridgecad.members.limits import Limits
from bridgecad.members.prestress.design import PrestressKeys


class BridgeKeys(Keys):
    """The type of bridge and where it stands."""

    type: Literal["box_girder"] = Field(description=phrase("Type of bridge"))
    spans_m: tuple[Annotated[Number, number(10, 150, "")], ...] = Field(
        min_length=1,
        max_length=1,
        description=phrase("One span of 10 to 150, between bearing lines"),
    )
    start_station_m: Number = number(0, 2_000_000, phrase("Station of the first bearing line"), 0)
    road_level_m: Number = number(-100, 5000, phrase("Level of the finished road"), 0)


class BoxDesign(DesignFile):
    """A post-tensioned concrete box girder on one simply supported span."""

    bridge: BridgeKeys
    deck: DeckKeys
    girder: GirderKeys
    prestress: PrestressKeys
    anchorage: AnchorageKeys = AnchorageKeys.model_construct()
    reinforcement: ReinforcementKeys = ReinforcementKeys.model_construct()
    site: SiteKeys = SiteKeys.model_construct()
    limits: Limits = Limits.model_construct()

    @property
    def span(self) -> float:
        return self.bridge.spans_m[0] * M

    def problems(self) -> list[Problem]:
        section, overhang = self.girder.section, self.girder.ends.overhang_mm
        found = [
            *self.deck.problems(section.top_width_mm),
            *self.girder.problems(self.span),
            *BoxSection(section).problems(),
            *self.prestress.problems(section.depth_mm),
            *self.reinforcement.problems(section, self.span),
        ]
        if overhang and (self.anchorage.recess_mm or 0) >= overhang:
            remedy = "must be more than anchorage.recess_mm, to keep the plates beyond the bearings"
            found.append(Problem("girder.ends.overhang_mm", remedy, overhang))
        return found
