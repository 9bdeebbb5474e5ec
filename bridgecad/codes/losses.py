"""Prestress losses by the lump-sum method of ACI-ASCE Committee 423, as used with RSNI T-12."""

import numpy as np

from bridgecad.core.language import tr
from bridgecad.core.terms import Term, given, greatest

_DAYS_AFTER_CURING = (1, 3, 5, 7, 10, 20, 30, 60)
_SHRINKAGE_LEFT = (0.92, 0.85, 0.80, 0.77, 0.73, 0.64, 0.58, 0.45)
_STRESS_LEVELS = (0.60, 0.61, 0.65, 0.70, 0.75, 0.80, 0.85)
# The first and last factors continue the table's slope.
_RELAXATION_FACTORS = (0.33, 0.37, 0.53, 0.75, 1.00, 1.28, 1.56)


def creep(modular_ratio: Term, at_transfer: Term, relief: Term) -> Term:
    """CR = 1.6 n (fcir − fcds), with both stresses positive as the names suggest."""
    loss = 1.6 * modular_ratio * greatest(at_transfer - relief, 0)
    return loss.named("CR", "MPa", tr("Loss by creep"))


def shrinkage(modulus: Term, volume_to_surface: Term, humidity: Term, days: float) -> Term:
    left = np.interp(days, _DAYS_AFTER_CURING, _SHRINKAGE_LEFT)
    factor = given("K_sh", left, "", tr("Share of the shrinkage that follows stressing"))
    size = greatest(1 - 0.00236 * volume_to_surface, 0)
    loss = 8.2e-6 * factor * modulus * size * (100 - humidity)
    return loss.named("SH", "MPa", tr("Loss by shrinkage"))


def relaxation(stress_level: Term, other_losses: Term) -> Term:
    """RE = (35 − 0.04 (SH + CR + ES)) C for low-relaxation strand at fpi/fpu = `stress_level`."""
    level = np.interp(stress_level.value, _STRESS_LEVELS, _RELAXATION_FACTORS)
    factor = given("C", level, "", tr("Relaxation factor for the stress after lock-off"))
    loss = greatest(35 - 0.04 * other_losses, 0) * factor
    return loss.named("RE", "MPa", tr("Loss by relaxation"))
