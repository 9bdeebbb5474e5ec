"""SNI 1725 loads on the span, and their combinations."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bridgecad.analysis import simple_span
from bridgecad.analysis.influence import InfluenceLines, simple_span_moment, simple_span_shear
from bridgecad.analysis.thermal import self_stresses
from bridgecad.codes import sni1725
from bridgecad.core.language import tr
from bridgecad.core.terms import Term, constant, given, greatest
from bridgecad.core.units import Array, M
from bridgecad.members.actions import Actions, Forces, Reactions
from bridgecad.members.box.model import BoxGirder
from bridgecad.members.deck.design import SiteKeys
from bridgecad.members.deck.model import Deck
from bridgecad.members.prestress.model import PrestressedGirder


@dataclass(frozen=True)
class Line:
    """The adverse part of one kind of influence line, and what the standard traffic does on it.

    `lane` is per unit width of carriageway, and `truck` is for one truck.
    """

    area: Term
    peak: Term
    lane: Term
    truck: Term


@dataclass(frozen=True)
class SpanLoads:
    """Loads are symmetric about midspan, so stations are measured from the nearer bearing."""

    box: BoxGirder
    girder: PrestressedGirder
    deck: Deck
    site: SiteKeys

    @cached_property
    def x(self) -> Array:
        return np.minimum(self.girder.x, self.box.span - self.girder.x)

    @cached_property
    def eta(self) -> Term:
        return given("η", self.site.eta, "", tr("Ductility × redundancy × importance"))

    @cached_property
    def running_weight(self) -> Term:
        area = given(
            "A", self.girder.running.properties.area, "m²", tr("Area of the running section")
        )
        density = given(
            "γ_c", self.girder.materials.unit_weight, "kN/m³", tr("Unit weight of the concrete")
        )
        return (density * area).named("w_MS", "kN/m", tr("Weight of the running section"))

    @cached_property
    def _weight(self) -> simple_span.Effects:
        edges, areas = self.box.areas
        return simple_span.line_load(
            self.girder.x, edges, areas * self.girder.materials.unit_weight
        )

    @cached_property
    def running_moment(self) -> Term:
        x = given("x", self.x, "m", tr("From the nearer bearing"))
        moment = self.running_weight * x * (self.girder.length - x) / 2
        return moment.named("M_run", "kNm", tr("Moment from the running section"))

    @cached_property
    def ends_moment(self) -> Term:
        moment = self._weight.moment - self.running_moment.value
        return given("M_ends", moment, "kNm", tr("Moment from end blocks, flares and overhangs"))

    def _towards_middle(self, shear: Array) -> Array:
        return np.asarray(shear * np.sign(self.box.span / 2 - self.girder.x))

    @cached_property
    def self_weight(self) -> Forces:
        shear = self._towards_middle(self._weight.shear)
        return Forces(
            (self.running_moment + self.ends_moment).named(
                "M_MS", "kNm", tr("Moment from self weight")
            ),
            given("V_MS", shear, "kN", tr("Shear from self weight")),
        )

    @cached_property
    def superimposed(self) -> Forces:
        """The little that lies on the overhangs only relieves the span, and is left out here."""
        load, span = self.deck.superimposed(), self.girder.length
        x = given("x", self.x, "m", tr("From the nearer bearing"))
        return Forces(
            (load * x * (span - x) / 2).named("M_MA", "kNm", tr("Moment from superimposed load")),
            (load * (span / 2 - x)).named("V_MA", "kN", tr("Shear from superimposed load")),
        )

    def _line(
        self, lines: InfluenceLines, tag: str, units: tuple[str, str, str], what: str
    ) -> Line:
        area, length = lines.adverse()
        loaded = given(f"L_{tag}", length.round(1), "m", tr("Loaded length for {what}", what=what))
        pressure = sni1725.lane_pressure(loaded, f"q_{tag}")
        under = given(
            f"Ω_{tag}", area, units[0], tr("Area under the influence line of {what}", what=what)
        )
        peak = given(
            f"i_{tag}", lines.peak, units[1], tr("Peak of the influence line of {what}", what=what)
        )
        knife = sni1725.KNIFE_EDGE * (1 + sni1725.knife_edge_allowance(self.girder.length))
        axles = lines.three_axles(sni1725.AXLES, sni1725.FRONT_GAP, sni1725.REAR_GAPS)
        truck = given(
            f"{tag}_1", axles, units[2], tr("One truck at its worst place and axle spacing")
        )
        return Line(
            under,
            peak,
            pressure * under + knife * peak,
            truck * (1 + constant(sni1725.TRUCK_ALLOWANCE)),
        )

    @cached_property
    def moments(self) -> Line:
        return self._line(
            simple_span_moment(self.x, self.box.span), "M", ("m²", "m", "kNm"), tr("moment")
        )

    @cached_property
    def shears(self) -> Line:
        return self._line(
            simple_span_shear(self.x, self.box.span), "V", ("m", "", "kN"), tr("shear")
        )

    @cached_property
    def lanes(self) -> int:
        return sni1725.lanes(self.deck.keys.carriageway_mm)

    @cached_property
    def trucks(self) -> Term:
        meaning = tr("Trucks side by side; a lone one counts 1.2")
        return given("n_T", sni1725.truck_multiple(self.lanes), "", meaning)

    @cached_property
    def footway_load(self) -> Term:
        width = given(
            "b_p", self.deck.walkway, "mm", tr("Width of each sidewalk that carries people")
        )
        return (sni1725.PEDESTRIANS * width).named(
            "w_TP", "kN/m", tr("Pedestrians on one sidewalk")
        )

    @cached_property
    def span_pressure(self) -> Term:
        return sni1725.lane_pressure(self.girder.length, "q")

    @cached_property
    def braking(self) -> Term:
        lane_load = self.span_pressure * self.deck.carriageway() * self.girder.length
        return sni1725.braking(given("n_L", self.lanes, "", tr("Design lanes")), lane_load)

    @cached_property
    def vehicle_height(self) -> Term:
        height = self.deck.road_level + sni1725.VEHICLE_HEIGHT
        return given("h_v", height, "mm", tr("From the bearings to 1.8 m above the road"))

    def vertical(self, line: Line, symbol: str, unit: str) -> tuple[Term, Term, Term]:
        """TD, TT and TP on one influence line."""
        return (
            (self.deck.carriageway() * line.lane).named(
                f"{symbol}_TD", unit, tr("From the lane load")
            ),
            (self.trucks * line.truck).named(f"{symbol}_TT", unit, tr("From the trucks")),
            (2 * self.footway_load * line.area).named(f"{symbol}_TP", unit, tr("From pedestrians")),
        )

    @cached_property
    def traffic(self) -> Forces:
        """Braking is horizontal: it bends the girder only by its height above the bearings."""
        couple = self.braking * self.vehicle_height / self.girder.length
        couple = couple.named("V_TB", "kN", tr("Reactions from braking"))
        arm = self.girder.length - given("x", self.x, "m", tr("From the nearer bearing"))
        lane, trucks, people = self.vertical(self.moments, "M", "kNm")
        moment = greatest(lane, trucks) + people + couple * arm
        lane, trucks, people = self.vertical(self.shears, "V", "kN")
        shear = greatest(lane, trucks) + people + couple
        return Forces(
            moment.named("M_L", "kNm", tr("Moment from traffic")),
            shear.named("V_L", "kN", tr("Shear from traffic")),
        )

    def traffic_torque(self, pivot: float = 0.0) -> Term:
        """About a line `pivot` from the centre, with traffic only on the side beyond that line."""
        deck, line = self.deck, self.shears
        width = given("b_e", max(deck.kerb - pivot, 0), "mm", tr("Loaded width, on one side"))
        arms = deck.kerb - pivot - sni1725.TRUCK_WIDTH * (np.arange(self.lanes) + 0.5)
        sums = np.cumsum(arms) * [sni1725.truck_multiple(n) / n for n in range(1, self.lanes + 1)]
        trucks = given("Σe", max(sums.max(), 0), "mm", tr("Lever arms of the worst set of trucks"))
        walk = max(deck.kerb + deck.walkway / 2 - pivot, 0)
        people = (
            self.footway_load
            * given("e_p", walk, "mm", tr("Lever arm of one sidewalk"))
            * line.area
        )
        torque = greatest(line.lane * width**2 / 2, trucks * line.truck) + people
        return torque.named("T_L", "kNm", tr("Torsion from traffic on one side"))

    @cached_property
    def exposed_height(self) -> Term:
        return given("h_w", self.deck.railing_top, "mm", tr("Girder and railing, taken as solid"))

    @cached_property
    def wind(self) -> Term:
        site = self.site
        pressure = sni1725.wind_pressure(
            given("Z", site.height_m * M, "m", tr("Deck above ground or water")),
            site.terrain,
            given("V_B", site.basic_wind_km_h, "km/h", tr("Basic wind speed VB")),
            given(
                "V_10",
                site.wind_at_10m_km_h or site.basic_wind_km_h,
                "km/h",
                tr("Wind speed at 10 m"),
            ),
        )
        return sni1725.wind_on_girder(pressure, self.exposed_height)

    @cached_property
    def deck_width(self) -> Term:
        return given("B_d", self.deck.width, "mm", tr("Width of the top flange"))

    @cached_property
    def uplift(self) -> Term:
        return (sni1725.WIND_UPLIFT * self.deck_width).named("w_up", "kN/m", tr("Wind uplift"))

    def factored_torque(self, combination: sni1725.Combination, pivot: float = 0.0) -> Term:
        """About the soffit, which is on the safe side for the girder and right for its bearings."""
        wind = self.wind * self.exposed_height / 2
        if combination.wind_uplift:
            wind = wind + self.uplift * (
                self.deck_width / 4 + pivot if pivot else self.deck_width / 4
            )
        on_vehicles = sni1725.WIND_ON_VEHICLES * self.vehicle_height
        parts = [
            factor * effect
            for factor, effect in (
                (combination.traffic, self.traffic_torque(pivot)),
                (combination.wind, wind * self.shears.area),
                (combination.wind_on_vehicles, on_vehicles * self.shears.area),
            )
            if factor
        ]
        total = sum(parts[1:], parts[0]) if parts else constant(0)
        meaning = tr("Torsion in {combination}", combination=combination.name)
        return total.named(f"T_{combination.name.split()[1]}", "kNm", meaning)

    def worst_torque(self, pivot: float = 0.0) -> Term:
        torques = (self.factored_torque(each, pivot) for each in sni1725.KUAT_WITH_TORSION)
        return self.eta * greatest(*torques)

    def _kuat_one(self, own: Term, superimposed: Term, traffic: Term) -> Term:
        """No other Kuat combination puts more vertical load on the span."""
        permanent = sni1725.CAST_IN_PLACE[0] * own + sni1725.SUPERIMPOSED[0] * superimposed
        return self.eta * (permanent + sni1725.KUAT_I.traffic * traffic)

    @cached_property
    def permanent_reactions(self) -> tuple[Term, Term]:
        reach = given(
            "l_e", self.box.span / 2 + self.box.overhang, "m", tr("Half the length of the girder")
        )
        return (
            given("R_MS", self._weight.reaction, "kN", tr("Reaction from self weight")),
            (self.deck.superimposed() * reach).named(
                "R_MA", "kN", tr("Reaction from superimposed load")
            ),
        )

    @cached_property
    def live_deflection(self) -> Term:
        """The trucks' axles are taken together at midspan."""
        span, width = self.girder.length, self.deck.carriageway()
        inertia = given(
            "I", self.girder.running.properties.inertia, "m⁴", tr("Inertia of the running section")
        )
        stiffness = self.girder.materials.modulus * inertia
        knife = sni1725.KNIFE_EDGE * (1 + sni1725.knife_edge_allowance(span))
        lane = width * (5 * self.span_pressure * span / 384 + knife / 48)
        trucks = self.trucks * sum(sni1725.AXLES) * (1 + constant(sni1725.TRUCK_ALLOWANCE)) / 48
        load = greatest(lane, trucks) + 5 * (2 * self.footway_load) * span / 384
        return (load * span**3 / stiffness).named("δ_L", "mm", tr("Deflection under traffic"))

    def actions(self) -> Actions:
        own, added, traffic = self.self_weight, self.superimposed, self.traffic
        materials, area = self.girder.materials, self.moments.area
        top, bottom = self_stresses(
            self.girder.running,
            sni1725.temperature_gradient(self.site.altitude_m * M),
            float(materials.modulus) * sni1725.expansion(materials.strength),
        )
        torsion = self.worst_torque().named("T_u", "kNm", tr("Factored torsion"))
        own_reaction, added_reaction = self.permanent_reactions
        traffic_reaction = traffic.shear.only(0)
        ultimate_reaction = self._kuat_one(own_reaction, added_reaction, traffic_reaction)
        return Actions(
            self_weight=own,
            superimposed=added,
            traffic=traffic,
            ultimate=Forces(
                self._kuat_one(own.moment, added.moment, traffic.moment).named(
                    "M_u", "kNm", tr("Kuat I moment")
                ),
                self._kuat_one(own.shear, added.shear, traffic.shear).named(
                    "V_u", "kN", tr("Kuat I shear")
                ),
            ),
            torsion=torsion,
            wind_moment=(self.wind * area).named("M_EWs", "kNm", tr("Sideways moment from wind")),
            vehicle_wind_moment=(sni1725.WIND_ON_VEHICLES * area).named(
                "M_EWL", "kNm", tr("Sideways moment from wind on vehicles")
            ),
            uplift_moment=(self.uplift * area).named(
                "M_up", "kNm", tr("Hogging moment from wind uplift")
            ),
            gradient_top=given("σ_tTG", top, "MPa", tr("Temperature gradient, at the top")),
            gradient_bottom=given(
                "σ_bTG", bottom, "MPa", tr("Temperature gradient, at the bottom")
            ),
            live_deflection=self.live_deflection,
            reactions=Reactions(
                permanent=own_reaction + added_reaction,
                service=own_reaction + added_reaction + traffic_reaction,
                ultimate=ultimate_reaction.named("R_u", "kN", tr("Kuat I reaction")),
                torque=torsion.only(0),
            ),
        )
