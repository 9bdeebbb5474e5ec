"""Opens the drawing that a build will update, and merges the new sheets into it."""

import datetime
import os
from dataclasses import dataclass, replace
from pathlib import Path

from ezdxf.document import Drawing

from bridgecad.core.errors import BridgecadError
from bridgecad.drafting.sheet import DrawingSet
from bridgecad.dxf.document import empty_document
from bridgecad.dxf.drawing_set import Update, write_set
from bridgecad.dxf.office import Office
from bridgecad.dxf.reading import DamagedDrawingError, read_drawing
from bridgecad.dxf.recall import Recalled, recall
from bridgecad.dxf.record import Revision
from bridgecad.dxf.tags import UnreadableTagsError
from bridgecad.workflow.office import load_office

LONGEST_REVISION = 120
_REMEDY = "Nothing was written: restore a backup, or use --force to back it up and start afresh"


@dataclass(frozen=True)
class OpenSet:
    doc: Drawing
    recalled: Recalled
    office: Office

    def merge(self, drawings: DrawingSet, inputs: dict[str, str], revision: str | None) -> Update:
        if revision is None:
            return write_set(self.doc, self.recalled, drawings, self.office, inputs, None)
        text = " ".join(revision.split())
        if not (0 < len(text) <= LONGEST_REVISION and text.isprintable()):
            raise BridgecadError(
                f"--revision: must say what changed, in 1 to {LONGEST_REVISION} characters"
            )
        entry = Revision(
            label=inputs["project.revision"], date=datetime.date.today().isoformat(), text=text
        )
        return write_set(self.doc, self.recalled, drawings, self.office, inputs, entry)


def open_set(path: Path, afresh: bool, template: Path | None, blocks: Path | None) -> OpenSet:
    """The template and blocks of the last build are used again unless others are given."""
    try:
        doc = empty_document() if afresh else read_drawing(path)
        recalled = Recalled() if afresh else recall(doc)
    except DamagedDrawingError as error:
        raise BridgecadError(f"{error}. {_REMEDY}") from None
    except UnreadableTagsError as error:
        raise BridgecadError(f"{path}: {error}. {_REMEDY}") from None

    folder, sources = path.resolve().parent, {}
    for option, given in (("template", template), ("blocks", blocks)):
        if given:
            sources[option] = given
        elif earlier := recalled.record.sources.get(option):
            sources[option] = folder / earlier
            if not sources[option].exists():
                raise BridgecadError(
                    f"{path}: was built with --{option} {earlier}, which is "
                    f"not there now: give --{option}"
                )
    office = load_office(sources.get("template"), sources.get("blocks"))
    stored = {option: _from_folder(source, folder) for option, source in sources.items()}
    return OpenSet(doc, recalled, replace(office, sources=stored))


def _from_folder(path: Path, folder: Path) -> str:
    """Relative, so that a project can be moved with its template. Another drive cannot be."""
    try:
        return Path(os.path.relpath(path.resolve(), folder)).as_posix()
    except ValueError:
        return path.resolve().as_posix()
