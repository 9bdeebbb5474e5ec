"""The properties of a section drawn in CAD."""

from pathlib import Path

import shapely

from bridgecad.dxf.outline import read_outline
from bridgecad.geometry.section import Section


def section_properties(
    path: str | Path, units: str | None = None, layer: str | None = None
) -> dict[str, float]:
    """Properties of the outline in a DXF file, with heights measured from its lowest point.

    `units` overrides the file's own. The perimeter includes that of the holes.
    """
    drawn = read_outline(Path(path), units, layer)
    left, bottom, right, _ = drawn.bounds
    # Moved sideways too: second moments about a distant origin would cancel to noise.
    outline = shapely.transform(drawn, lambda points: points - ((left + right) / 2, bottom))
    section = Section(outline)
    bending = section.properties
    shapes = shapely.get_parts(outline)
    return {
        "area_mm2": float(bending.area),
        "centroid_mm": float(bending.centroid),
        "inertia_mm4": float(bending.inertia),
        "lateral_inertia_mm4": section.lateral_inertia,
        "modulus_top_mm3": float(bending.modulus_top),
        "modulus_bottom_mm3": float(bending.modulus_bottom),
        "kern_top_mm": float(bending.kern_top),
        "kern_bottom_mm": float(bending.kern_bottom),
        "depth_mm": bending.depth,
        "width_mm": right - left,
        "perimeter_mm": outline.length,
        "shapes": len(shapes),
        "holes": sum(len(shape.interiors) for shape in shapes),
    }
