"""Merges three ways: what was generated, what the drafter made of it, and what is generated now."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

from ezdxf.entities import Dimension, DXFGraphic, Insert, MText
from ezdxf.entities import Viewport as DxfViewport
from ezdxf.layouts import BaseLayout

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Shape, Symbol, Viewport
from bridgecad.dxf import facts, tags
from bridgecad.dxf.dimension_picture import draw_picture
from bridgecad.dxf.entities import Pen
from bridgecad.dxf.facts import Datum, Facts
from bridgecad.dxf.text import for_mtext

# Facts that say what an entity means, and those that say where structure is.
_MEANING = {"type", "value", "length", "block"}
_GEOMETRY = {"place", "size", "path"}
_LABEL_PART = re.compile(r"/(leader|text|balloon\d+|mark\d+)$")


@dataclass(frozen=True)
class Wanted:
    """A shape to have in `layout`. `scale` is drawing units per plotted mm."""

    shape: Shape | Viewport
    layout: BaseLayout
    scale: float
    source: str


@dataclass(frozen=True)
class Found:
    """A generated entity as it is now, and the facts that the drafter has changed."""

    entity: DXFGraphic
    tag: tags.Tag
    datum: Datum
    edits: set[str]


@dataclass
class Outcome:
    """Keys, by what happened to them. `touched` is false if the document is as it was."""

    conflicts: dict[str, str] = field(default_factory=dict)
    deleted: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    touched: bool = False


def _inspect(entity: DXFGraphic, tag: tags.Tag, datum: Datum) -> Found:
    now = facts.observe(entity, datum)
    edits = {name for name, fact in tag.facts.items() if not datum.same(fact, now.get(name))}
    # Words added round a live dimension, as in "<> TYP", do not hide its value.
    if (
        isinstance(entity, Dimension)
        and "value" in edits
        and _adorns(str(now["value"]), str(tag.facts["value"]))
    ):
        edits ^= {"value", "affix"}
    return Found(entity, tag, datum, edits)


def _adorns(text: str, generated: str) -> bool:
    before, there, after = text.partition(generated)
    return bool(there) and not before[-1:].isdigit() and not after[:1].isdigit()


def find_originals(
    layouts: Iterable[BaseLayout], keys: Collection[str], datum_of: Callable[[BaseLayout], Datum]
) -> dict[str, Found]:
    """The generated entity for each of `keys` that still has one. Copies are the drafter's."""
    candidates: dict[str, list[Found]] = {}
    for layout in layouts:
        datum = datum_of(layout)
        for entity in layout:
            if (tag := tags.read(entity)) and tag.key in keys:
                candidates.setdefault(tag.key, []).append(_inspect(entity, tag, datum))

    def own_handle(found: Found) -> bool:
        return bool(found.tag.handle == found.entity.dxf.handle.upper())

    # Some programs give every entity a new handle. Then only likeness can tell the original.
    renumbered = (
        sum(any(map(own_handle, each)) for each in candidates.values()) < len(candidates) / 2
    )
    originals = {}
    for key, found in candidates.items():
        if renumbered:
            originals[key] = min(
                found, key=lambda each: (len(each.edits), int(each.entity.dxf.handle, 16))
            )
        elif best := [*filter(own_handle, found), *(each for each in found if not each.edits)]:
            originals[key] = best[0]
    return originals


class Merger:
    """Brings one document up to date. `known` are the keys that were generated last time."""

    def __init__(
        self,
        pen: Pen,
        originals: dict[str, Found],
        known: Collection[str],
        datum_of: Callable[[BaseLayout], Datum],
    ) -> None:
        self.pen, self.originals, self.known, self.datum_of = pen, dict(originals), known, datum_of
        self.outcome = Outcome()
        # A label's text, balloons and leader hang together: move one, and all stay.
        self._placed_labels = {
            _LABEL_PART.sub("", key)
            for key, found in originals.items()
            if _LABEL_PART.search(key) and found.edits & _GEOMETRY
        }
        self._pictures = (
            Counter(
                each.dxf.get("geometry")
                for block in pen.doc.blocks
                for each in block
                if isinstance(each, Dimension)
            )
            if originals
            else Counter()
        )

    def merge(self, wanted: Iterable[Wanted]) -> Outcome:
        for each in wanted:
            self._merge(each, self.originals.pop(each.shape.key, None))
        for key, found in self.originals.items():
            self.outcome.touched = True
            if found.edits or self._field_edits(found):
                self._set_aside(found.entity, key, "edited, and no longer in the design")
            else:
                self._delete(found.entity)
        for layout in self.pen.doc.blocks if self.outcome.touched else ():
            layout.purge()
        return self.outcome

    def _merge(self, wanted: Wanted, found: Found | None) -> None:
        key, structural = wanted.shape.key, wanted.shape.layer.structural
        if found is None:
            if key in self.known and not structural:
                self.outcome.deleted.append(key)
                return
            if key in self.known:
                self.outcome.conflicts[key] = "was deleted, and is drawn again"
            self._add(wanted)
            return

        edits, fields = found.edits, self._field_edits(found)
        is_title_block = isinstance(wanted.shape, Symbol) and wanted.shape.block == "title_block"
        typed_over = bool(edits & _MEANING) or ("value" in fields and not is_title_block)
        if structural and edits & (_MEANING | _GEOMETRY):
            self._set_aside(found.entity, key, "geometry was changed")
            self._add(wanted)
        elif typed_over and "type" in edits:
            self._set_aside(found.entity, key, "was changed into another kind of entity")
            self._add(wanted)
        elif typed_over:
            self._set_aside(self._duplicate(found.entity, wanted.layout), key, "value was changed")
            self._update(wanted, found, is_title_block)
        else:
            if edits or fields:
                self.outcome.kept.append(key)
            if found.tag.source != wanted.source:
                self._update(wanted, found, is_title_block)
            elif found.tag.handle != found.entity.dxf.handle:
                # Not worth a save on its own, but if there is one, copies can be told again.
                tags.write(found.entity, key, found.tag.source, found.tag.facts)

    def _fields(self, found: Found) -> dict[str, Found]:
        attributes = found.entity.attribs if isinstance(found.entity, Insert) else ()
        return {
            tag.key: _inspect(each, tag, found.datum)
            for each in attributes
            if (tag := tags.read(each))
        }

    def _field_edits(self, found: Found) -> set[str]:
        return {name for each in self._fields(found).values() for name in each.edits}

    def _add(self, wanted: Wanted) -> DXFGraphic:
        self.outcome.touched = True
        entity, datum = (
            self.pen.draw(wanted.layout, wanted.shape, wanted.scale),
            self.datum_of(wanted.layout),
        )
        tags.write(entity, wanted.shape.key, wanted.source, facts.observe(entity, datum))
        for each in entity.attribs if isinstance(entity, Insert) else ():
            tags.write(each, each.dxf.tag, "-", facts.observe(each, datum))
        return entity

    def _update(self, wanted: Wanted, found: Found, keep_fields: bool) -> None:
        """In place, so that the handle and whatever else the drafter gave the entity stay."""
        self.outcome.touched = True
        key, old = wanted.shape.key, found.entity
        fresh = self.pen.draw(wanted.layout, wanted.shape, wanted.scale, picture=False)
        if fresh.dxftype() != old.dxftype():
            self._delete(fresh)
            if found.edits:
                self._set_aside(old, key, "edited, and now drawn in another way")
            else:
                self._delete(old)
            self._add(wanted)
            return

        keep = found.edits - _MEANING - {"ends"}
        if _LABEL_PART.search(key) and _LABEL_PART.sub("", key) in self._placed_labels:
            keep |= {"place", "path"}
        if isinstance(old, Insert) and isinstance(fresh, Insert):
            self._update_fields(old, fresh, found, keep_fields)
        before, generated = facts.observe(old, found.datum), facts.observe(fresh, found.datum)
        zoom = _zoom(old if "scale" in keep else fresh)
        _take(old, fresh, generated, keep, found)
        if isinstance(old, DxfViewport):
            old.dxf.view_height = old.dxf.height * zoom
        if isinstance(old, Dimension):
            if "affix" in keep:
                old.dxf.text = str(before["value"]).replace(
                    str(found.tag.facts["value"]), fresh.dxf.text, 1
                )
            self._drop_picture(old)
            draw_picture(self.pen.doc, old)
        tags.write(old, key, wanted.source, generated)
        self._delete(fresh)

    def _update_fields(self, old: Insert, fresh: Insert, found: Found, keep_values: bool) -> None:
        fields, moved = self._fields(found), "place" in found.edits
        shift = old.dxf.insert - fresh.dxf.insert
        for new in fresh.attribs:
            generated, there = facts.observe(new, found.datum), fields.pop(new.dxf.tag, None)
            if there:
                target, keep = there.entity, there.edits if keep_values else there.edits - _MEANING
                _take(target, new, generated, keep | {"height"} if "value" in keep else keep, there)
            else:
                # Synchronising a block in CAD drops the tags of attributes, filled in or not.
                target = old.get_attrib(new.dxf.tag) or old.add_attrib(
                    new.dxf.tag, "", dxfattribs=new.dxfattribs(drop={"handle", "owner"})
                )
                if not (keep_values and target.dxf.text and new.dxf.tag not in _NUMBERING):
                    target.dxf.text = new.dxf.text
                if moved and target.dxf.insert == new.dxf.insert:
                    target.translate(shift.x, shift.y, 0)
            tags.write(target, new.dxf.tag, "-", generated)
        for tag, left_over in fields.items():
            if "value" not in left_over.edits:
                old.delete_attrib(tag, ignore=True)

    def _duplicate(self, entity: DXFGraphic, layout: BaseLayout) -> DXFGraphic:
        duplicate = entity.copy_to_layout(layout)
        if isinstance(duplicate, Dimension):
            self._pictures[duplicate.dxf.get("geometry")] += 1
        return duplicate

    def _set_aside(self, entity: DXFGraphic, key: str, reason: str) -> None:
        self.outcome.touched, self.outcome.conflicts[key] = True, reason
        for part in (entity, *(entity.attribs if isinstance(entity, Insert) else ())):
            part.discard_xdata(tags.APPLICATION)
            part.dxf.layer = self.pen.layer(Layer.CONFLICTS)
        if isinstance(entity, DxfViewport):
            # What a viewport shows would plot, whatever its own layer.
            entity.dxf.status = 0
            entity.dxf.flags |= _VIEWPORT_OFF
        elif isinstance(entity, Dimension):
            # So would parts of a picture that CAD has put on named layers.
            for part in entity.get_geometry_block() or ():
                part.dxf.layer = "0" if part.dxftype() != "POINT" else part.dxf.layer

    def _drop_picture(self, dimension: Dimension) -> None:
        name = dimension.dxf.get("geometry")
        self._pictures[name] -= 1
        if name and name in self.pen.doc.blocks and self._pictures[name] <= 0:
            self.pen.doc.blocks.delete_block(name, safe=False)
            del self._pictures[name]

    def _delete(self, entity: DXFGraphic) -> None:
        if isinstance(entity, Dimension):
            self._drop_picture(entity)
        entity.destroy()


_VIEWPORT_OFF = 0x20000
# Title block fields that are wrong if they are stale.
_NUMBERING = ("SHEET", "SCALE", "NUMBER", "TITLE")


def _zoom(entity: DXFGraphic) -> float:
    return entity.dxf.view_height / entity.dxf.height if isinstance(entity, DxfViewport) else 1.0


def _take(
    old: DXFGraphic, fresh: DXFGraphic, generated: Facts, keep: set[str], found: Found
) -> None:
    """Copies every fact that the drafter has not made their own."""
    formatted = old.text if isinstance(old, MText) and "value" not in found.edits else ""
    words = (
        "\\P".join(map(for_mtext, facts.plain_paragraph(old).split("\n")))
        if isinstance(old, MText)
        else ""
    )
    for name in generated.keys() - keep:
        facts.copy(name, fresh, old)
    if isinstance(old, MText) and formatted and words in formatted:
        # Colour or font codes that the drafter put round the words stay round the new ones.
        before, _, after = formatted.rpartition(words)
        old.text = before + old.text + after
