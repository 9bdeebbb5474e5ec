"""AASHTO LRFD rules for concrete, and the NCHRP 356 rule for confined anchorages."""

from bridgecad.core.check import Provision
from bridgecad.core.language import phrase, tr
from bridgecad.core.terms import Term, greatest, least

NAME = "AASHTO LRFD"
BURSTING = Provision(NAME, phrase("bursting behind anchorages"), False)
SPALLING = Provision(NAME, phrase("spalling at the end face"), False)
LOCAL_ZONE = Provision(f"{NAME}, NCHRP 356", phrase("confined concrete under a plate"), False)
GENERAL_ZONE = Provision(NAME, phrase("compression behind anchorages"), False)
FLANGE_WIDTH = Provision(NAME, phrase("effective flange width"), False)
OVERHANG = Provision(NAME, phrase("wheel on a cantilever"), False)
STRUT_AND_TIE = Provision(NAME, phrase("strut and tie"), False)
SLAB_BARS = Provision(NAME, phrase("spacing of slab bars"), False)

SPALLING_SHARE = 0.02
BEARING_CAP = 2.25
WIDEST_PITCH = 150.0
USEFUL_CONFINEMENT = 8.3  # MPa; tests show little gain beyond it


def bursting(force: Term, loaded: Term, prism: Term) -> Term:
    """T = 0.25 P (1 − a/h) for a force spreading from a width a to a width h."""
    return 0.25 * force * greatest(1 - loaded / prism, 0)


def plain_bearing(fci: Term, prism: Term, plate: Term) -> Term:
    """0.7 f'ci √(A/Ag), where A is the largest circle, like the plate, within the prism."""
    stress = 0.7 * fci * prism / plate
    return stress.named("f_n", "MPa", tr("Bearing strength without confinement"))


def spiral_gain(bar: Term, fy: Term, coil: Term, pitch: Term, core: Term) -> Term:
    pressure = least(2 * bar * fy / (coil * pitch), USEFUL_CONFINEMENT)
    pressure = pressure.named("f_lat", "MPa", tr("Confining pressure of the spiral"))
    gain = 4.1 * pressure * core * greatest(1 - pitch / coil, 0) ** 2
    return gain.named("P_s", "kN", tr("Bearing strength added by the spiral"))


def overhang_strip(lever: Term, wheel: int) -> Term:
    return (1140 + 0.833 * lever).named(
        f"E_{wheel}", "mm", tr("Length of slab that carries one wheel")
    )
