"""Fills in a design's girder section from the DXF file that it names."""

from pathlib import Path
from typing import Any

from bridgecad.core.errors import BridgecadError, DesignError, Problem
from bridgecad.dxf.outline import read_outline
from bridgecad.members.box.design import OutlineKeys
from bridgecad.members.box.drawn_section import UnusableOutlineError, section_from
from bridgecad.workflow.validation import validated

_KEY = "girder.outline"


def with_drawn_section(
    tables: dict[str, Any], folder: Path, source: str
) -> tuple[dict[str, Any], Path]:
    """The tables with a girder section added, and the file that it came from."""
    girder = tables["girder"]
    if "section" in girder:
        raise DesignError(
            source, [Problem(_KEY, "takes the place of [girder.section]: remove one")]
        )
    keys = validated(OutlineKeys, girder["outline"], source, prefix=f"{_KEY}.")
    path, units = (
        folder / keys.file.replace("\\", "/"),
        None if keys.units == "declared" else keys.units,
    )
    try:
        outline = read_outline(
            path, units, keys.layer or None, units_hint=f"{_KEY}.units", layer_hint=f"{_KEY}.layer"
        )
        section = section_from(outline, keys.webs_mm)
    except BridgecadError as error:
        raise DesignError(source, [Problem(f"{_KEY}.file", str(error))]) from None
    except UnusableOutlineError as error:
        raise DesignError(
            source, [Problem(f"{_KEY}.{error.key}", str(error), girder["outline"][error.key])]
        ) from None
    return {**tables, "girder": {**girder, "section": section}}, path
