"""The end of a prestressed member as a deep beam, loaded by its plates (Magnel's method)."""

import numpy as np

from bridgecad.core.units import Array
from bridgecad.geometry.section import Section


def splitting_moments(
    section: Section, heights: Array, plates: Array, forces: Array
) -> tuple[float, float]:
    """The largest moments on a level cut: with tension behind the end face, and at that face.

    Each force acts evenly over the height of its plate, and is balanced further along the
    member by the stresses of beam theory.
    """
    gross, strips = section.properties, section.strips
    cuts, depths = np.linspace(0, gross.depth, 201), gross.depth - heights
    reach = cuts[:, None] - (depths - plates / 2)
    loaded = np.clip(reach, 0, plates)
    applied = (forces * loaded / plates * (reach - loaded / 2)).sum(axis=1)

    centroid = gross.depth - gross.centroid
    gradient = forces @ (depths - centroid) / gross.inertia
    at_top = forces.sum() / gross.area - gradient * centroid
    area, first, second = (strips.above(cuts, power) for power in range(3))
    resisted = at_top * (cuts * area - first) + gradient * (cuts * first - second)
    return float((resisted - applied).max()), float((applied - resisted).max())
