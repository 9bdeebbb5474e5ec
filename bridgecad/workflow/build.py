"""From a design to its folder of drawings and results."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from bridgecad.core.language import speaking, tr
from bridgecad.core.result import Result
from bridgecad.report.results_json import results_json
from bridgecad.workflow.check import check
from bridgecad.workflow.design import Design
from bridgecad.workflow.files import write_all

if TYPE_CHECKING:
    from bridgecad.drafting.sheet import DrawingSet


def draw(result: Result) -> DrawingSet:
    from bridgecad.drafting.sheet import draw_set

    project = result._design._keys.project
    with speaking(project.language):
        stamp = "" if result.ok else tr("DESIGN FAILS ITS CHECKS - NOT FOR CONSTRUCTION")
        return draw_set(result._bridge.sheets(), project, stamp)


def build(design: Design, directory: str | os.PathLike[str] = "output") -> Result:
    """Writes the drawings and results to `directory`/`design.name`, whether or not it passes."""
    # ezdxf takes longer to import than a whole check takes to run.
    from bridgecad.dxf.document import new_document, to_bytes

    result, folder = check(design), Path(directory) / design.name
    write_all(
        {
            folder / f"{design.name}.dxf": to_bytes(new_document(draw(result))),
            folder / "results.json": results_json(result).encode(),
        }
    )
    return result
