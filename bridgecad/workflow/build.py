"""From a design to its folder of drawings and documents.

ezdxf, jinja2, openpyxl and reportlab are imported where they are used: together they take
longer to import than a whole check takes to run.
"""

from __future__ import annotations

import io
import os
from collections.abc import Callable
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

Progress = Callable[[str], None]


def build(
    design: Design,
    directory: str | os.PathLike[str] = "output",
    *,
    pdf: bool = False,
    language: str | None = None,
) -> Result:
    """Writes the package to `directory`/`design.name`, whether or not the design passes."""
    return build_package(design, Path(directory), pdf, language, lambda step: None)


def build_package(
    design: Design, directory: Path, pdf: bool, language: str | None, progress: Progress
) -> Result:
    from bridgecad.dxf.document import new_document, to_bytes

    if language:
        design = design.replace({"project.language": language})
    progress("Checking")
    result, folder = check(design), directory / design.name
    progress("Drawing")
    drawing = to_bytes(new_document(draw(result)))
    progress("Writing the report and schedules")
    files = {f"{design.name}.dxf": drawing, **_documents(result)}
    if pdf:
        files[f"{design.name}.pdf"] = _plot(drawing, design._keys.project.name, progress)
    write_all({folder / name: content for name, content in files.items()})
    return result


def draw(result: Result) -> DrawingSet:
    from bridgecad.drafting.sheet import draw_set

    project = result._design._keys.project
    with speaking(project.language):
        stamp = "" if result.ok else tr("DESIGN FAILS ITS CHECKS - NOT FOR CONSTRUCTION")
        return draw_set(result._bridge.sheets(), project, stamp)


def _documents(result: Result) -> dict[str, bytes]:
    from bridgecad.report.html import report_html
    from bridgecad.report.workbook import workbook_bytes

    keys, bridge = result._design._keys, result._bridge
    with speaking(keys.project.language):
        return {
            "results.json": results_json(result).encode(),
            "report.html": report_html(
                result, keys, bridge.assumptions(), bridge.chapters()
            ).encode(),
            "schedules.xlsx": workbook_bytes(result, keys.project, bridge.schedules()),
        }


def _plot(drawing: bytes, title: str, progress: Progress) -> bytes:
    """From the bytes that are saved, so that the plot shows what the file holds."""
    import ezdxf

    from bridgecad.dxf.plot import plot_pdf

    doc = ezdxf.read(io.StringIO(drawing.decode()))
    return plot_pdf(
        doc, title, lambda done, count: progress(f"Plotting sheet {done + 1} of {count}")
    )
