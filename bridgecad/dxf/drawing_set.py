"""Writes a drawing set into a document: a new one, or the one that the drafter has worked on."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ezdxf.document import Drawing
from ezdxf.entities import Dimension
from ezdxf.layouts import BaseLayout, Paperspace

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Shape, Viewport
from bridgecad.drafting.sheet import DrawingSet
from bridgecad.dxf import facts, layouts, tags
from bridgecad.dxf.entities import Pen
from bridgecad.dxf.merge import Found, Merger, Outcome, Wanted, find_originals
from bridgecad.dxf.office import Office
from bridgecad.dxf.record import Revision, SetRecord
from bridgecad.dxf.revising import with_revision, with_revisions_drawn

_OLDEST_VERSION = "AC1015"  # R2000: the first with several layouts


@dataclass(frozen=True)
class Update:
    """`changed` names the views and tables that the design changed; `notes` are about sheets."""

    before: SetRecord | None
    changed: list[str]
    outcome: Outcome
    notes: list[str]


def _datum(layout: BaseLayout) -> facts.Datum:
    return facts.MODEL if layout.is_modelspace else facts.PAPER


def _contents(drawings: DrawingSet) -> Iterator[tuple[str, Shape | Viewport, float]]:
    """Each shape, with its sheet's name, or none in model space, and its scale."""
    for view in drawings.views:
        yield from (("", shape, view.scale) for shape in view.shapes)
    for sheet in drawings.sheets:
        yield from ((sheet.name, shape, 1.0) for shape in (*sheet.shapes, *sheet.viewports))


def _recall(doc: Drawing) -> tuple[SetRecord, dict[str, Found]]:
    if doc.loaded_dxfversion is not None and doc.loaded_dxfversion < _OLDEST_VERSION:
        raise tags.UnreadableTagsError(
            "was saved in a DXF version older than 2000, which cannot hold its sheets"
        )
    record = tags.read_record(doc.rootdict, SetRecord)
    if record is None:
        ours = Layer.CUT.title in doc.layers
        raise tags.UnreadableTagsError("has lost its tags" if ours else "was not made by bridgecad")
    originals = find_originals(doc.layouts, set(record.keys), _datum)
    # Deleting entities leaves nothing behind; losing their tags leaves them on our layers.
    layers = {str(found.tag.facts.get("layer")) for found in originals.values()} | {
        each.title for each in Layer if each.plots
    }
    untagged = sum(
        e.dxf.layer.upper() in layers and not e.has_xdata(tags.APPLICATION)
        for layout in doc.layouts
        for e in layout
    )
    missing = len(record.keys) - len(originals)
    if not originals or min(missing, untagged) > len(record.keys) / 10:
        raise tags.UnreadableTagsError("has lost its tags")
    return record, originals


def write_set(
    doc: Drawing,
    drawings: DrawingSet,
    office: Office,
    inputs: Mapping[str, str],
    revision: Revision | None = None,
) -> Update:
    """Raises UnreadableTagsError, with `doc` unchanged, if it cannot tell what is generated."""
    is_new = doc.loaded_dxfversion is None
    before, originals = (SetRecord(), {}) if is_new else _recall(doc)
    pen = Pen(doc, office, blocks=before.blocks)
    known, notes = set(before.keys), []

    sources = {shape.key: pen.source(shape, scale) for _, shape, scale in _contents(drawings)}
    changed = {key for key, found in originals.items() if found.tag.source != sources.get(key)} | (
        sources.keys() - known
    )
    changed = {
        key
        for key in changed
        if key.split("/")[1] not in ("revision", "title-block", "frame", "viewport")
    }
    record = before.model_copy(update={"inputs": dict(inputs), "paper": drawings.stationery.paper})
    if revision:
        record = with_revision(record, revision, drawings, set() if is_new else changed, is_new)
        revised = record.revisions[-1] if record.revisions != before.revisions else None
        notes.append(
            f"revision {revised.label}: {', '.join(revised.sheets)}"
            if revised
            else "no sheet changed, so no revision was added"
        )
    drawings = with_revisions_drawn(drawings, record)

    found = layouts.find_layouts(doc, before.sheets, originals)
    for sheet in drawings.sheets:
        if sheet.name in before.sheets and sheet.name not in found:
            known -= {key for key in known if key.startswith(f"{sheet.name}/")}
            notes.append(f"sheet {layouts.layout_name(sheet)!r} was deleted, and is drawn again")
    names = {sheet.name: layouts.layout_name(sheet) for sheet in drawings.sheets}
    for name in found.keys() & names.keys() if before.paper != record.paper else ():
        layouts.set_paper(found[name], record.paper)
    layouts.arrange(doc, drawings.sheets, record.paper, before.sheets, found)

    wanted = [
        Wanted(
            shape,
            found[sheet] if sheet else doc.modelspace(),
            scale,
            pen.source(shape, scale) if record.revisions else sources[shape.key],
        )
        for sheet, shape, scale in _contents(drawings)
    ]
    outcome = Merger(pen, originals, known, _datum).merge(wanted)
    for name in sorted(found.keys() - names.keys()):
        title = found[name].name
        if not layouts.remove_if_empty(doc, found[name]):
            notes.append(
                f"layout {title!r} is no longer in the set, and is kept for your work on it"
            )

    record = record.model_copy(
        update={"keys": [each.shape.key for each in wanted], "sheets": names, "blocks": pen.blocks}
    )
    outcome.touched |= record != before
    if outcome.touched:
        tags.write_record(doc.rootdict, record)
        _tidy(doc, drawings, originals)
    if is_new:
        _open_on_first_view(doc, drawings, pen, found[drawings.sheets[0].name])
    parts = (
        "/".join(
            key.split("/")[: 2 if key.split("/")[0] in names.keys() | before.sheets.keys() else 1]
        )
        for key in changed
    )
    return Update(None if is_new else before, sorted(set(parts)), outcome, notes)


def _tidy(doc: Drawing, drawings: DrawingSet, originals: Mapping[str, Found]) -> None:
    """Sets the extents and named views, and purges unused pictures."""
    lefts, bottoms, rights, tops = zip(*(view.bounds for view in drawings.views), strict=True)
    doc.modelspace().reset_extents((min(lefts), min(bottoms), 0), (max(rights), max(tops), 0))
    doc.header["$EXTMIN"], doc.header["$EXTMAX"] = (
        doc.modelspace().dxf.extmin,
        doc.modelspace().dxf.extmax,
    )
    for view in drawings.views:
        left, bottom, right, top = view.bounds
        named = doc.views.get(view.name) if view.name in doc.views else doc.views.add(view.name)
        named.dxf.center = (left + right) / 2, (bottom + top) / 2
        named.dxf.width, named.dxf.height = right - left, top - bottom
        named.dxf.direction = (0, 0, 1)
    if originals:
        pictured = (each for block in doc.blocks for each in block if isinstance(each, Dimension))
        used = {each.dxf.get("geometry", "").upper() for each in pictured}
        for name in {block.name.upper() for block in doc.blocks} - used:
            if re.fullmatch(r"\*D\d+", name):
                doc.blocks.delete_block(name, safe=False)


def _open_on_first_view(
    doc: Drawing, drawings: DrawingSet, pen: Pen, first_sheet: Paperspace
) -> None:
    doc.layouts.set_active_layout(first_sheet.name)
    doc.layouts.delete("Layout1")
    first = drawings.views[0]
    doc.dimstyles.get(pen.dimension_style(first.scale)).copy_to_header(doc)
    doc.header["$TEXTSTYLE"] = pen.text_style
    left, bottom, right, top = first.bounds
    doc.set_modelspace_vport(
        max(top - bottom, (right - left) / 1.5) * 1.1, ((left + right) / 2, (bottom + top) / 2)
    )
