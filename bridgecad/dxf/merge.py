"""Merges three ways: what was generated, what the drafter made of it, and what is generated now."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

from ezdxf.entities import Dimension, DXFGraphic, Insert
from ezdxf.entities import Viewport as DxfViewport
from ezdxf.layouts import BaseLayout
from ezdxf.math import Vec2

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.shapes import Shape, Symbol, Viewport
from bridgecad.dxf import facts, tags, updating
from bridgecad.dxf.dimension_picture import draw_picture
from bridgecad.dxf.entities import Pen
from bridgecad.dxf.facts import Datum
from bridgecad.dxf.originals import Found, attributes

# Facts that say what an entity means, and those that say where structure is.
_MEANING = {"type", "value", "length"}
_GEOMETRY = {"place", "size", "path"}
_LABEL_PART = re.compile(r"/(leader|text|balloon\d+|mark\d+)$")
# Title block fields that mislead if a typed value outlives a change in the generated one.
_COUNTED = ("SHEET", "SCALE", "REVISION")
_VIEWPORT_OFF = 0x20000


@dataclass(frozen=True)
class Wanted:
    """A shape to have in `layout`. `scale` is drawing units per plotted mm."""

    shape: Shape | Viewport
    layout: BaseLayout
    scale: float
    source: str

    def is_block(self, name: str) -> bool:
        return isinstance(self.shape, Symbol) and self.shape.block == name


@dataclass
class Outcome:
    """Keys, by what happened to them. `touched` is false if the document is as it was."""

    conflicts: dict[str, str] = field(default_factory=dict)
    deleted: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    touched: bool = False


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
        everything = [each for block in pen.doc.blocks for each in block] if known else []
        self._pictures = Counter(
            e.dxf.get("geometry") for e in everything if isinstance(e, Dimension)
        )
        # What was cut and pasted, or made into a block, stands in for a missing original.
        strays = ((e, tags.key_of(e)) for e in everything)
        self._stand_ins = {
            key: tags.read(e) for e, key in strays if key in known and key not in originals
        }

    def merge(self, wanted: Iterable[Wanted]) -> Outcome:
        for each in wanted:
            if found := self.originals.pop(each.shape.key, None):
                self._merge(each, found)
            else:
                self._missing(each)
        for key, found in self.originals.items():
            self.outcome.touched = True
            edited = found.edits or any(each.edits for each in found.fields().values())
            if edited and "/revision/" not in key:
                self._set_aside(found.entity, key, "edited, and no longer in the design")
            else:
                self._delete(found.entity)
        for block in self.pen.doc.blocks if self.outcome.touched else ():
            block.purge()
        self.outcome.notes += self.pen.notes
        return self.outcome

    def _missing(self, wanted: Wanted) -> None:
        key = wanted.shape.key
        if (stand_in := self._stand_ins.get(key)) and not Pen.same_design(
            stand_in.source, wanted.source
        ):
            self.outcome.notes.append(
                f"out of date: your copy of {key}, in a block or pasted back, shows the old design"
            )
        if key in self.known and not wanted.shape.layer.structural:
            self.outcome.deleted.append(key)
            return
        if key in self.known:
            self.outcome.conflicts[key] = "was deleted, and is drawn again"
        self._add(wanted)

    def _merge(self, wanted: Wanted, found: Found) -> None:
        key, edits, fields = wanted.shape.key, found.edits, found.fields()
        typed = {each.entity.dxf.tag for each in fields.values() if "value" in each.edits}
        own = self._own_fields(wanted, fields) if wanted.is_block("title_block") else set()
        pinned = _GEOMETRY | {"block"} | ({"layer"} if wanted.shape.layer is Layer.STAMP else set())
        if "type" in edits or (wanted.shape.layer.structural and edits & (_MEANING | pinned)):
            self._set_aside(found.entity, key, "geometry was changed")
            self._add(wanted)
        elif edits & _MEANING or typed - own:
            duplicate = found.entity.copy_to_layout(wanted.layout)
            self._pictures[
                duplicate.dxf.get("geometry") if isinstance(duplicate, Dimension) else None
            ] += 1
            self._set_aside(duplicate, key, "value was changed")
            self._update(wanted, found, own)
        else:
            if edits or any(each.edits for each in fields.values()):
                self.outcome.kept.append(key)
            if "scale" in edits:
                self.outcome.notes.append(
                    f"{key} was zoomed, and is no longer at the scale in its title"
                )
            if found.tag.source != wanted.source:
                self._update(wanted, found, own)
            elif not found.has_own_handle:
                # Not worth a save on its own, but if there is one, copies can be told again.
                tags.write(found.entity, key, found.tag.source, found.tag.facts)

    def _own_fields(self, wanted: Wanted, fields: dict[str, Found]) -> set[str]:
        """The tags of a title block that are the drafter's to fill in."""
        assert isinstance(wanted.shape, Symbol)
        source = self.pen.office.block("title_block")
        defined = {each.dxf.tag for each in source.entities if each.dxftype() == "ATTDEF"}
        for name, value in wanted.shape.fields:
            tag = self.pen.office.fields.get(name, name)
            as_generated = fields[tag].tag.facts["value"] if tag in fields else None
            if name in _COUNTED and as_generated != facts.words(value):
                defined.discard(tag)
        return defined

    def _add(self, wanted: Wanted) -> None:
        self.outcome.touched = True
        entity, datum = (
            self.pen.draw(wanted.layout, wanted.shape, wanted.scale),
            self.datum_of(wanted.layout),
        )
        tags.write(entity, wanted.shape.key, wanted.source, facts.observe(entity, datum))
        for name, each in attributes(entity).items():
            tags.write(each, name, "-", facts.observe(each, datum))

    def _update(self, wanted: Wanted, found: Found, own_fields: set[str]) -> None:
        self.outcome.touched = True
        key, old, doc = wanted.shape.key, found.entity, self.pen.doc
        fresh = self.pen.draw(wanted.layout, wanted.shape, wanted.scale, picture=False)
        if fresh.dxftype() != old.dxftype():
            self._delete(fresh)
            if found.edits:
                self._set_aside(old, key, "edited, and now drawn in another way")
            else:
                self._delete(old)
            self._add(wanted)
            return

        generated, keep = facts.observe(fresh, found.datum), found.edits - _MEANING - {"ends"}
        if _LABEL_PART.search(key) and _LABEL_PART.sub("", key) in self._placed_labels:
            keep |= {"place", "path"}
        match old, fresh:
            case Dimension(), Dimension():
                updating.update_dimension(found, old, fresh, generated, keep)
                self._drop_picture(old)
                draw_picture(doc, old)
            case DxfViewport(), DxfViewport():
                sheet = doc.layouts.get_layout_by_key(old.dxf.owner).dxf
                if not updating.update_viewport(
                    found, fresh, generated, keep, Vec2(sheet.paper_width, sheet.paper_height)
                ):
                    self.outcome.notes.append(
                        f"{key} was framed afresh, because its view no longer fitted"
                    )
            case Insert(), Insert():
                if wanted.is_block("level_mark"):
                    updating.follow_level(found, fresh)
                updating.update_fields(found, old, fresh, own_fields)
                same_block = generated["block"] == found.tag.facts["block"]
                updating.take(found, fresh, generated, keep if same_block else keep - {"block"})
            case _:
                updating.take(found, fresh, generated, keep)
                updating.keep_plotted_height(found, generated)
        tags.write(old, key, wanted.source, generated)
        self._delete(fresh)

    def _set_aside(self, entity: DXFGraphic, key: str, reason: str) -> None:
        self.outcome.touched, self.outcome.conflicts[key] = True, reason
        for part in (entity, *attributes(entity).values()):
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
