"""A plain 30 m box, worked through in N and mm without any of the product's code.

It has one rectangular cell, no fillets and no flares, and four tendons without friction or set.
"""

import math

import pytest
from pytest import approx

import bridgecad

DESIGN = """
format = 1
bridge = { type = "box_girder", spans_m = [30] }
deck = { carriageway_mm = 6000, sidewalk_mm = 1000, surfacing_mm = 100, rainwater_mm = 50 }

[girder]
fc_mpa = 49
fci_mpa = 36
ends = { overhang_mm = 600, diaphragm_mm = 900, flare_mm = 0, bearing_mm = 500 }

[girder.section]
depth_mm = 2000
top_width_mm = 8000
bottom_width_mm = 4000
cantilever_mm = 2000
tip_mm = 250
top_slab_mm = 250
bottom_slab_mm = 200
web_mm = 700
fillet_mm = 0

[prestress]
jacking_stress_mpa = 1300
friction = 0
wobble_per_m = 0
anchor_set_mm = 0
rows = [
    { per_web = 1, strands = 27, end_height_mm = 1500, mid_height_mm = 400 },
    { per_web = 1, strands = 27, end_height_mm = 700, mid_height_mm = 200 },
]

[anchorage]
plate_mm = 340
spacing_mm = 540
edge_mm = 320
recess_mm = 200
coil_mm = 500
spiral = { diameter_mm = 16, spacing_mm = 60 }

[reinforcement]
stirrup_mm = 16
stirrup_zones = [{ to_m = 15, spacing_mm = 150 }]
bursting_links = { diameter_mm = 22, spacing_mm = 100 }
top_slab_top = { diameter_mm = 22, spacing_mm = 100 }
"""

L, H, EC, ECI, EP = 30_000, 2000, 4700 * 7, 4700 * 6, 195_000
TENDON, DUCT = 27 * 140, 112
STEEL = 4 * TENDON
# Area, height and own inertia of the top slab, the webs and the bottom slab.
PARTS = [
    (b * t, z, b * t**3 / 12)
    for b, t, z in ((8000, 250, 1875), (1400, 1550, 975), (4000, 200, 100))
]
CELL = 2600 * 1550
MA = 6 * (2.2 + 0.49) + 2 * (0.25 * 24 + 3)
# Between the centre lines of the walls.
ENCLOSED, PERIMETER = 3300 * 1775, 2 * (3300 + 1775)
STATIONS = [0, 6000, 15_000]


def section(added=()):
    parts = [*PARTS, *added]
    area = sum(a for a, _, _ in parts)
    centroid = sum(a * z for a, z, _ in parts) / area
    return area, centroid, sum(own + a * (z - centroid) ** 2 for a, z, own in parts)


AREA, CENTROID, INERTIA = section()
MS, BLOCK = 25e-6 * AREA, 25e-6 * CELL


class At:
    """The state at x in the first half. Section values hold in the hollow part only."""

    def __init__(self, x):
        self.x, rest = x, L - x
        heights = [mid + drape * (1 - 2 * x / L) ** 2 for mid, drape in ((400, 1100), (200, 500))]
        self.height = sum(heights) / 2
        self.sine = sum(math.sin(math.atan(4 * d / L * (1 - 2 * x / L))) for d in (1100, 500)) / 2
        self.net = section((-math.pi * DUCT**2 / 2, z, -math.pi * DUCT**4 / 32) for z in heights)
        self.grouted = section(((EP / EC - 1) * 2 * TENDON, z, 0) for z in heights)

        self.area = x * rest / 2
        in_block = max(900 - x, 0)
        self.m_ms = MS * (self.area - 600**2 / 2) + BLOCK * (900**2 - 600**2 - in_block**2) / 2
        self.v_ms = MS * (L / 2 - x) + BLOCK * in_block
        self.m_ma = MA * self.area

        # The lane load governs bending everywhere; two trucks govern shear away from the ends.
        braking = 250e3 * (H + 100 + 1800) / L
        self.m_td = 6000 * (9e-3 * self.area + 49 * 1.4 * x * rest / L)
        self.m_live = self.m_td + 10 * self.area + braking * rest
        shear_area = rest**2 / (2 * L)
        lane = 9e-3 * shear_area + 49 * 1.4 * rest / L
        truck = 1.3 * (225e3 * rest + 225e3 * (rest - 4000) + 50e3 * (rest - 9000)) / L
        self.v_live = max(6000 * lane, 2 * truck) + 10 * shear_area + braking
        self.m_u = 1.3 * self.m_ms + 2 * self.m_ma + 1.8 * self.m_live
        self.v_u = 1.3 * self.v_ms + 2 * MA * (L / 2 - x) + 1.8 * self.v_live
        # Half the carriageway or a lone truck at the kerb, with one sidewalk full.
        self.t_u = 1.8 * (max(lane * 3000**2 / 2, 1.2 * truck * 1625) + 5 * 3500 * shear_area)

        area, centroid, inertia = self.net
        e, self.shortening = centroid - self.height, 0
        for _ in range(20):
            force = STEEL * (1300 - self.shortening)
            fcir = force / area + (force * e - self.m_ms) * e / inertia
            self.shortening = 3 / 8 * EP / ECI * fcir
        self.creep = 1.6 * EP / EC * (fcir - self.m_ma * (CENTROID - self.height) / INERTIA)
        surface = 2 * (8000 + 2000) + 2 * (2600 + 1550)
        self.shrinkage = 8.2e-6 * 0.77 * EP * (1 - 0.00236 * AREA / surface) * 30
        others = self.shortening + self.creep + self.shrinkage
        self.relaxation = (35 - 0.04 * others) * (0.53 + 0.22 * (1300 / 1860 - 0.65) / 0.05)
        self.initial, self.effective = force, STEEL * (1300 - others - self.relaxation)

    def stress(self, z, force, later=0):
        area, centroid, inertia = self.net
        moment = self.m_ms - force * (centroid - self.height)
        early = -force / area + moment * (centroid - z) / inertia
        return early + later * (self.grouted[1] - z) / self.grouted[2]

    def concrete_shear(self):
        """The effective depth, Vci and Vcw."""
        width, depth = 2 * (700 - DUCT / 2), max(H - self.height, 0.8 * H)
        modulus, force = INERTIA / CENTROID, self.effective
        squeeze = force / AREA + force * (CENTROID - self.height) / modulus
        cracking = modulus * (0.5 * 7 + squeeze - self.m_ms / modulus)
        vci = 0.05 * 7 * width * depth + self.v_ms
        vci += (self.v_u - self.v_ms) * cracking / (self.m_u - self.m_ms)
        vcw = (0.29 * 7 + 0.3 * force / AREA) * width * depth + force * self.sine
        return depth, max(vci, 0.14 * 7 * width * depth), vcw


def gradient_stress(z):
    """By slices of 1 mm through the heated 300 mm."""
    force = moment = 0
    for depth in (n + 0.5 for n in range(300)):
        heat = 12 - 0.04 * depth
        slice_force = EC * 11e-6 * heat * (8000 if depth < 250 else 1400)
        force, moment = force + slice_force, moment + slice_force * (H - depth - CENTROID)
    return force / AREA + moment * (z - CENTROID) / INERTIA - EC * 11e-6 * 12 * (z == H)


END, MIDDLE = At(0), At(L / 2)


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    file = tmp_path_factory.mktemp("by_hand") / "plain.toml"
    file.write_text(DESIGN, encoding="utf-8")
    return bridgecad.load(file)


@pytest.fixture(scope="module")
def result(design):
    return bridgecad.check(design)


def sides(result, id):
    (check,) = (each for each in result.checks if each.id == id)
    return check.demand, check.capacity


def working(result, id, x):
    """Both sides of a check at a station that need not govern, in N and mm."""
    (check,) = (each for each in result.checks if each.id == id)
    index = list(result._bridge.girder.x).index(x)
    return check._working.demand.at(index), check._working.capacity.at(index)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("section", section()), ("section.net", MIDDLE.net), ("section.transformed", MIDDLE.grouted)],
)
def test_section_properties(result, name, expected):
    keys = (("area_m2", 1e6), ("centroid_m", 1e3), ("inertia_m4", 1e12))
    assert [result.values[f"{name}.{key}"] * size for key, size in keys] == approx(expected)


@pytest.mark.parametrize(
    ("key", "expected"),
    {
        "section.torsion_constant_m4": 4
        * ENCLOSED**2
        / (3300 / 250 + 3300 / 200 + 3550 / 700)
        / 1e12,
        "load.MS.midspan_moment_knm": MS * 30**2 / 8,
        "load.MS_ends.midspan_moment_knm": MIDDLE.m_ms / 1e6 - MS * 30**2 / 8,
        "load.MA.line_kn_m": MA,
        "load.TD.midspan_moment_knm": 54 * 30**2 / 8 + 6 * 49 * 1.4 * 30 / 4,
        "load.TT.midspan_moment_knm": 2 * 1.3 * (225 * 7.5 + 225 * 5.5 + 50 * 5),
        "load.TB.force_kn": 0.25 * 2 * 500,
        "load.EWs.line_kn_m": 2.4 * (2 + 0.25 + 1.2),
        "load.ultimate.midspan_moment_knm": MIDDLE.m_u / 1e6,
        "load.ultimate.support_shear_kn": END.v_u / 1e3,
        "load.ultimate.support_torsion_knm": END.t_u / 1e6,
        "prestress.midspan.lockoff_mpa": 1300,
        "prestress.midspan.shortening_mpa": MIDDLE.shortening,
        "prestress.midspan.creep_mpa": MIDDLE.creep,
        "prestress.midspan.shrinkage_mpa": MIDDLE.shrinkage,
        "prestress.midspan.relaxation_mpa": MIDDLE.relaxation,
        "prestress.midspan.transfer_force_kn": MIDDLE.initial / 1e3,
        "prestress.midspan.effective_force_kn": MIDDLE.effective / 1e3,
        "prestress.row1.jacking_force_kn": TENDON * 1.3,
        "stress.transfer.midspan.top_mpa": MIDDLE.stress(H, MIDDLE.initial),
        "stress.transfer.midspan.bottom_mpa": MIDDLE.stress(0, MIDDLE.initial),
        "deflection.midspan.live_mm": (5 * 64 * L**4 / 384 + 411.6e3 * L**3 / 48) / (EC * INERTIA),
        "quantity.concrete_m3": (AREA * 31_200 + 2 * CELL * 1500) / 1e9,
        "reaction.permanent_kn": ((MS + MA) * 15_600 + BLOCK * 1500) / 1e3,
    }.items(),
)
def test_value(result, key, expected):
    assert result.values[key] == approx(expected, rel=1e-5)


def test_strand_mass_and_elongation(result):
    """Between plates 400 beyond the bearings, a parabola of drape f on l is l + 8 f² / 3 l long."""
    lengths = [30_800 + 8 * (f * (30.8 / 30) ** 2) ** 2 / (3 * 30_800) for f in (1100, 500)]
    assert result.values["quantity.strand_kg"] == approx(2 * 27 * 1.102e-3 * sum(lengths), 1e-4)
    assert result.values["prestress.row1.elongation_mm"] == approx(1300 / EP * lengths[0], 1e-4)


@pytest.mark.parametrize("x", STATIONS)
def test_kuat_one_in_both_halves(result, x):
    hand = At(x)
    for place in (x, L - x):
        assert working(result, "flexure.strength", place)[0] == approx(hand.m_u, rel=1e-5)
        assert working(result, "shear.strength", place)[0] == approx(hand.v_u, rel=1e-5)


def test_service_stresses_at_midspan(result):
    """Layan I at the top corner and Layan III at the soffit, with half the gradient if adverse."""
    lateral = (250 * 8000**3 + 1750 * 4000**3 - 1550 * 2600**3) / 12
    wind = (0.3 * 2.4 * 3.45 + 1.46) * L**2 / 8 * 4000 / lateral
    top = MIDDLE.stress(H, MIDDLE.effective, MIDDLE.m_ma + MIDDLE.m_live) - wind
    top += 0.5 * min(gradient_stress(H), 0)
    bottom = MIDDLE.stress(0, MIDDLE.effective, MIDDLE.m_ma + 0.8 * MIDDLE.m_live)
    bottom += 0.5 * max(gradient_stress(0), 0)
    assert result.values["stress.service.midspan.top_mpa"] == approx(top, abs=1e-3)
    assert result.values["stress.service.midspan.bottom_mpa"] == approx(bottom, abs=1e-3)


@pytest.mark.parametrize(
    ("id", "limit"),
    {
        "stress.transfer.bottom.compression": 0.6 * 36,
        "stress.transfer.top.tension": 0.25 * 6,
        "stress.service.top.compression": 0.45 * 49,
        "stress.service.bottom.tension": 0.5 * 7,
        "tendon.stress.jacking": 0.8 * 1860,
        "tendon.stress.transfer": 0.82 * 1676,
        "tendon.stress.anchorage": 0.7 * 1860,
        "tendon.stress.service": 0.6 * 1860,
        "deflection.live": L / 800,
        "deflection.total": L / 250,
    }.items(),
)
def test_limit(result, id, limit):
    assert sides(result, id)[1] == approx(limit)


def test_at_the_top_of_its_zone_the_force_brings_the_soffit_to_its_limit(result):
    moved = At(L / 2)
    moved.height = working(result, "tendon.zone.upper", L / 2)[1]
    assert moved.stress(0, moved.effective, moved.m_ma + 0.8 * moved.m_live) == approx(3.5)


def test_at_the_bottom_of_its_zone_the_force_brings_the_top_to_its_limit(result):
    moved = At(6000)
    moved.height = H - working(result, "tendon.zone.lower", 6000)[1]
    assert moved.stress(H, moved.initial) == approx(1.5)


def test_cracking_moment(result):
    cracking = working(result, "flexure.minimum", L / 2)[0] / 1.2
    assert MIDDLE.stress(0, MIDDLE.effective, cracking - MIDDLE.m_ms) == approx(0.6 * 7)


def test_camber_at_transfer(result):
    """By the textbook formulas, which take the force and the section as constant."""
    _, centroid, inertia = MIDDLE.net
    up = MIDDLE.initial * L**2 * (5 * 800 / 48 + (centroid - 1100) / 8)
    expected = (5 * MS * L**4 / 384 - up) / (ECI * inertia)
    assert result.values["deflection.midspan.transfer_mm"] == approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("x", "bar", "spacing", "web_cracks_first"),
    [(1125, 22, 100, True), (6000, 16, 150, False), (12_000, 16, 150, False)],
)
def test_shear_with_torsion(result, x, bar, spacing, web_cracks_first):
    hand, width, provided = At(x), 2 * (700 - DUCT / 2), math.pi * bar**2 / 4 / spacing
    depth, vci, vcw = hand.concrete_shear()
    assert (vcw < vci) == web_cracks_first
    concrete = min(vci, vcw)
    torsion = hand.t_u / (0.7 * 2 * ENCLOSED * 420)
    stirrups = min(4 * (provided - torsion) * 420 * depth, 2 / 3 * 7 * width * depth)
    capacity = 0.7 * (concrete + stirrups)
    needed = torsion + max(hand.v_u / 0.7 - concrete, 0) / (4 * 420 * depth)
    stress = hand.v_u / (width * depth) + hand.t_u / (1.7 * ENCLOSED * 200)
    crushing = 0.7 * (concrete / (width * depth) + 0.66 * 7)
    assert working(result, "shear.strength", x) == approx((hand.v_u, capacity), rel=1e-4)
    assert working(result, "torsion.stirrups", x) == approx((needed, provided), rel=1e-4)
    assert working(result, "torsion.crushing", x) == approx((stress, crushing), rel=1e-4)
    assert working(result, "shear.minimum", x)[0] == approx(700 / (3 * 420) / 2)


def test_torsion_adds_to_the_moment_needed(result):
    pull = MIDDLE.t_u * PERIMETER / (2 * ENCLOSED) / 0.7
    needed = working(result, "torsion.longitudinal", L / 2)[0]
    assert needed == approx(MIDDLE.m_u / 0.8 + pull * H / 2)


JACK = 1.2 * 1300 * TENDON
PLATES = [mid + drape * (30.8 / 30) ** 2 for mid, drape in ((400, 1100), (200, 500))]


def deep_beam_moments():
    """Both extremes on level cuts through the block, from the plates of one web, by 1 mm slices."""
    e = sum(PLATES) / 2 - CENTROID
    shear, moments = 0, [0]
    for z in (n + 0.5 for n in range(H)):
        width = 4000 if z < 200 else 1400 if z < 1750 else 8000
        load = 2 * JACK * (1 / AREA + e * (z - CENTROID) / INERTIA) * width
        load -= sum(JACK / 340 * min(max(170.5 - abs(z - plate), 0), 1) for plate in PLATES)
        moments.append(moments[-1] + shear + load / 2)
        shear += load
    return max(moments), -min(moments)


def test_bursting_and_spalling(result):
    group = 0.25 * 2 * JACK * (1 - (PLATES[0] - PLATES[1] + 340) / H)
    closing, opening = deep_beam_moments()
    group = max(group, closing / (H / 2))
    group += 0.5 * JACK * sum(math.sin(math.atan(4 * f * 30_800 / L**2)) for f in (1100, 500))
    prism = PLATES[0] - PLATES[1]
    row = 0.25 * JACK * (1 - 340 / prism)
    # The force acts 53 mm below the centroid, so h - 2e rounds up to 1900.
    vertical = max(group / 1900, row / prism) / (0.8 * 420)
    assert float(result._bridge.block.bursting.vertical) == approx(vertical, rel=1e-3)
    across = 0.25 * 2 * JACK * (1 - 340 / 640) / (0.8 * 420)
    assert sides(result, "anchorage.bursting.horizontal")[0] == approx(across)
    spalling = 0.02 * 2 * JACK
    assert sides(result, "anchorage.spalling.horizontal")[0] == approx(spalling / (0.8 * 420))
    upright = max(spalling, opening / (H / 2)) / (0.8 * 420)
    assert sides(result, "anchorage.spalling.vertical")[0] == approx(upright, rel=1e-3)


def test_bearing_under_a_plate(result):
    plate, hole, coil = math.pi * 170**2, math.pi * 56**2, 500 - 16
    plain = 0.7 * 36 * 540 / 340 * (plate - hole)
    pressure = 2 * math.pi * 8**2 * 420 / (coil * 60)
    spiral = 4.1 * pressure * (math.pi * coil**2 / 4 - hole) * (1 - 60 / coil) ** 2
    capacity = 0.7 * min(plain + spiral, 2.25 * 36 * (plate - hole))
    assert sides(result, "anchorage.bearing") == approx((JACK / 1e3, capacity / 1e3))


def test_bearing_under_a_plate_with_a_light_spiral(design):
    light = {"anchorage.spiral": {"diameter_mm": 10, "spacing_mm": 150}}
    plate, hole = math.pi * 170**2, math.pi * 56**2
    plain = 0.7 * 36 * 540 / 340 * (plate - hole)
    spiral = 4.1 * 50 * math.pi * 420 / (490 * 150) * (math.pi * 245**2 - hole) * (340 / 490) ** 2
    capacity = sides(bridgecad.check(design.replace(light)), "anchorage.bearing")[1]
    assert capacity == approx(0.7 * (plain + spiral) / 1e3)


def test_clearances(result):
    assert sides(result, "anchorage.edge") == approx((320, 350))
    assert sides(result, "anchorage.spacing.rows") == approx((540, PLATES[0] - PLATES[1]))
    assert sides(result, "duct.area") == approx((2 * TENDON, math.pi * 105**2 / 4))
    assert sides(result, "duct.cover") == approx((50, 200 - 56))
    assert sides(result, "duct.spacing") == approx((40, 200 - 112), rel=1e-3)
    assert sides(result, "duct.stirrups") == approx((56 + 8, 200 - 48), rel=1e-3)
    assert sides(result, "duct.radius") == approx((12.1, 30**2 / (8 * 1.1)), rel=1e-3)


def test_bearings(result):
    """Two bearings 3300 apart share the reaction equally and the torque as a couple."""
    reaction = 1.3 * (MS * 15_600 + BLOCK * 1500) + 2 * MA * 15_600 + 1.8 * END.v_live
    assert result.values["reaction.ultimate_kn"] == approx(reaction / 1e3)
    pressure = (reaction / 2 + END.t_u / 3300) / 500**2
    assert sides(result, "bearing.pressure") == approx((pressure, 0.7 * 0.85 * 49))

    # Tipping about one bearing, Kuat III is the worst: wind on the side and uplift under the deck.
    overturning = 1.4 * (2.4 * 3.45 * 3450 / 2 + 0.96 * 8 * (2000 + 1650)) * L / 2
    holding = (0.75 * (MS * 15_600 + BLOCK * 1500) + 0.7 * MA * 15_600) * 1650
    assert sides(result, "bearing.uplift") == approx((overturning / 1e6, holding / 1e6))


def test_cantilever_at_its_root(result):
    """In kN and m. One tyre stands against the railing, 0.25 m from the tip."""
    lever = 2 - 0.25 - 0.375
    wheel = 1.2 * 1.3 * 112.5 * lever / (1.14 + 0.833 * lever)
    moment = 1.3 * 6.25 * 2 + 2 * (2.69 * 0.5 + 6 * 1.5 + 3 * 1.875) + 1.8 * wheel
    steel = 1000 * (math.pi * 11**2 / 100 - END.t_u / (0.7 * 2 * ENCLOSED * 420) / 2)
    capacity = 0.8 * steel * 420 * (250 - 40 - 11 - steel * 420 / (1.7 * 49 * 1000)) / 1e6
    assert sides(result, "slab.cantilever.strength") == approx((moment, capacity))


def test_importance_scales_strength_and_leaves_service_alone(design, result):
    important = bridgecad.check(design.replace({"site.eta": 1.1}))
    for key, value in result.values.items():
        if "ultimate" in key or key.startswith(("stress", "deflection")):
            assert important.values[key] == approx(value * (1.1 if "ultimate" in key else 1)), key
