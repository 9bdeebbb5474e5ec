"""The block library: DXF files whose model space is the block."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ezdxf import xref
from ezdxf.document import Drawing
from ezdxf.entities import AttDef, DXFGraphic, Hatch, Line, LWPolyline
from ezdxf.layouts import BlockLayout
from ezdxf.math import Vec3

from bridgecad.core.errors import BridgecadError
from bridgecad.drafting import lettering
from bridgecad.dxf.reading import quietly, read_drawing

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the blocks inside the package; a checkout keeps them beside it.
FOLDER = next(path for path in (_PACKAGE / "blocks", _PACKAGE.parent / "blocks") if path.is_dir())

_NARROWEST = 0.7
# What cannot be carried from one drawing into another.
_IMMOVABLE = ("ACAD_TABLE", "ACAD_PROXY_ENTITY", "OLE2FRAME")


@dataclass(frozen=True)
class BlockSource:
    """The entities of a block in another drawing, and the values its attributes have there."""

    name: str
    doc: Drawing
    entities: Sequence[DXFGraphic]
    signature: str
    base: Vec3 = field(default_factory=Vec3)
    values: Mapping[str, str] = field(default_factory=dict)

    def define(self, doc: Drawing) -> BlockLayout:
        """Adds the block to `doc` with the layers and styles that it uses, or replaces it there."""
        block = doc.blocks[self.name] if self.name in doc.blocks else doc.blocks.new(self.name)
        block.delete_all_entities()
        block.base_point = self.base
        # The loader would keep a logo as it is if the drawing has one of that name.
        for name in dict.fromkeys(
            each.dxf.name for each in self.entities if each.dxftype() == "INSERT"
        ):
            if (
                name in doc.blocks
                and not name.startswith("*")
                and (inner := self.doc.blocks.get(name)) is not None
            ):
                BlockSource(name, self.doc, list(inner), self.signature, inner.base_point).define(
                    doc
                )
        with loading(self.doc, doc) as loader:
            loader.add_command(xref.LoadEntities(self.entities, block))
        return block


@contextmanager
def loading(source: Drawing, target: Drawing) -> Iterator[xref.Loader]:
    """Copies what the caller asks for from one drawing to another, with all that it refers to."""
    with quietly():
        loader = xref.Loader(source, target)
        yield loader
        loader.execute()


def file_signature(*paths: Path) -> str:
    return hashlib.blake2b(b"".join(path.read_bytes() for path in paths), digest_size=6).hexdigest()


def make_movable(path: Path, doc: Drawing, entities: Sequence[DXFGraphic], depth: int = 0) -> None:
    """Refuses what ezdxf would leave out without a word, and with it part of every sheet."""
    if depth > 20:
        raise BridgecadError(
            f"{path}: has a block that contains itself: audit it in your CAD program"
        )
    for entity in entities:
        if entity.dxftype() in _IMMOVABLE or not isinstance(entity, DXFGraphic):
            raise BridgecadError(
                f"{path}: holds a {entity.dxftype()}, which cannot be copied: explode it"
            )
        if isinstance(entity, Hatch):
            # Its link to its boundary would not survive the copy.
            entity.remove_association()
        if entity.dxftype() == "INSERT":
            make_movable(path, doc, list(doc.blocks.get(entity.dxf.name, [])), depth + 1)


def names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.dxf"))


def from_file(name: str, path: Path) -> BlockSource:
    doc = read_drawing(path, repair=True)
    entities = list(doc.modelspace())
    if not entities:
        raise BridgecadError(
            f"{path}: is empty: draw the block in its model space, about the origin"
        )
    make_movable(path, doc, entities)
    return BlockSource(f"BC_{name.upper()}", doc, entities, file_signature(path))


@cache
def shipped(name: str) -> BlockSource:
    return from_file(name, FOLDER / f"{name}.dxf")


@dataclass(frozen=True)
class Fitted:
    text: str
    height: float
    width_factor: float


def fit_fields(block: BlockLayout, fields: dict[str, str]) -> dict[str, Fitted]:
    """Fits each value between the upright lines of the block that are beside its attribute.

    Text is first made smaller, then narrower, then run on into TAG_2, TAG_3 and so on.
    """
    definitions = {each.dxf.tag: each for each in block.attdefs()}
    uprights = [line for line in _lines(block) if abs(line.dxf.start.x - line.dxf.end.x) < 1e-6]
    fitted = {
        tag: Fitted(each.dxf.text, each.dxf.height, each.dxf.width)
        for tag, each in definitions.items()
    }
    for tag, value in fields.items():
        if tag not in definitions or not value:
            continue
        tags = [tag, *(f"{tag}_{n}" for n in range(2, 6) if f"{tag}_{n}" in definitions)]
        room, full = _room(definitions[tag], uprights), definitions[tag].dxf.height
        height = max(
            min(full, full * room / max(lettering.width(value, full), 1e-9)),
            min(full, lettering.DENSE),
        )
        lines = [value]
        if lettering.width(value, height) * _NARROWEST > room:
            squeezes = (lettering.wrap(value, height, room * 1.1**step) for step in range(60))
            lines = next(each for each in squeezes if len(each) <= len(tags))
        factor = min(1.0, room / max(1e-9, *(lettering.width(each, height) for each in lines)))
        for name, text in zip(tags, lines, strict=False):
            fitted[name] = Fitted(
                text, round(height, 3), round(factor, 3) * definitions[tag].dxf.width
            )
    return fitted


def _lines(block: BlockLayout) -> Iterator[Line]:
    for entity in block:
        parts = entity.virtual_entities() if isinstance(entity, LWPolyline) else [entity]
        yield from (part for part in parts if isinstance(part, Line))


def _room(definition: AttDef, uprights: list[Line]) -> float:
    if definition.dxf.rotation:
        return float("inf")
    at, align = definition.get_placement()[1], definition.dxf.halign
    beside = [
        line.dxf.start.x - at.x
        for line in uprights
        if (line.dxf.start.y - at.y) * (line.dxf.end.y - at.y) < 0
    ]
    right, left = (
        min((side * x - 1.2 for x in beside if side * x > 1.3), default=float("inf"))
        for side in (1, -1)
    )
    return float({0: right, 2: left}.get(align, 2 * min(left, right)))
