"""From a design to its folder of drawings and documents.

ezdxf, jinja2, openpyxl and reportlab are imported where they are used: together they take
longer to import than a whole check takes to run.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from bridgecad.core.errors import BridgecadError
from bridgecad.core.language import speaking, tr
from bridgecad.core.result import Result
from bridgecad.report.inputs import settings
from bridgecad.report.results_json import results_json
from bridgecad.workflow import plugins
from bridgecad.workflow.changes import describe_update
from bridgecad.workflow.check import check
from bridgecad.workflow.design import Design

if TYPE_CHECKING:
    from bridgecad.drafting.sheet import DrawingSet
    from bridgecad.drafting.stationery import Stationery

Progress = Callable[[str], None]
PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Options:
    directory: Path
    pdf: bool = False
    language: str | None = None
    template: Path | None = None
    blocks: Path | None = None
    revision: str | None = None
    dry_run: bool = False
    force: bool = False


def build(
    design: Design,
    directory: PathLike = "output",
    *,
    pdf: bool = False,
    language: str | None = None,
    template: PathLike | None = None,
    blocks: PathLike | None = None,
    revision: str | None = None,
    dry_run: bool = False,
    force: bool = False,
) -> Result:
    """Writes the package to `directory`/`design.name`, whether or not the design passes.

    A drawing that is there already is updated, keeping the drafter's work. `force` starts afresh.
    """
    template, blocks = (Path(each) if each is not None else None for each in (template, blocks))
    options = Options(Path(directory), pdf, language, template, blocks, revision, dry_run, force)
    return build_package(design, options, lambda step: None)


def build_package(design: Design, options: Options, progress: Progress) -> Result:
    from bridgecad.dxf.document import to_bytes
    from bridgecad.workflow.guarded_drawing import guarding
    from bridgecad.workflow.regenerate import open_set

    if options.language:
        design = design.replace({"project.language": options.language})
    folder = options.directory / design.name
    with guarding(folder / f"{design.name}.dxf", tidy=not options.dry_run) as file:
        progress("Reading")
        afresh = file.original is None or options.force
        opened = open_set(file.path, afresh, options.template, options.blocks)
        progress("Checking")
        result = check(design)
        progress("Drawing")
        inputs = {each.key: each.text for each in settings(design._keys)}
        update = opened.merge(draw(result, opened.office.stationery), inputs, options.revision)
        changes = list(describe_update(update, inputs))
        if options.dry_run:
            return replace(result, changes=tuple(changes))

        progress("Writing the report and schedules")
        content = (
            to_bytes(opened.doc, file.is_binary and not afresh) if update.outcome.touched else None
        )
        others = {folder / name: each for name, each in _documents(result).items()}
        plot = file.path.with_suffix(".pdf")
        if options.pdf:
            others[plot] = _plot(
                content or file.original or b"", design._keys.project.name, progress
            )
        elif content and plot.exists():
            changes.append(f"{plot.name} is now out of date: build with --pdf")
        if backup := file.save(content, others, replacing=options.force):
            changes.append(f"the drawing as it was is in {backup.name}")
    return replace(result, changes=tuple(changes))


def draw(result: Result, blank: Stationery | None = None) -> DrawingSet:
    from bridgecad.drafting import stationery
    from bridgecad.drafting.sheet import draw_set

    project = result._design._keys.project
    with speaking(project.language):
        stamp = "" if result.ok else tr("DESIGN FAILS ITS CHECKS - NOT FOR CONSTRUCTION")
        plans = result._bridge.sheets(result.checks)
        plans += plugins.extra_sheets(result, plans)
        return draw_set(plans, project, blank or stationery.standard(project.paper), stamp)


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
    import tempfile

    from bridgecad.dxf.plot import plot_pdf
    from bridgecad.dxf.reading import read_drawing

    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "plot.dxf")
        try:
            copy.write_bytes(drawing)
        except OSError as error:
            raise BridgecadError(
                f"{copy}: cannot be written ({error.strerror}): free the temporary folder"
            ) from None
        doc = read_drawing(copy)
    return plot_pdf(
        doc, title, lambda done, count: progress(f"Plotting sheet {done + 1} of {count}")
    )
