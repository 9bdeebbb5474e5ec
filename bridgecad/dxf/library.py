"""The block library: DXF files whose model space is the block."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.entities import AttDef, Line
from ezdxf.layouts import BlockLayout

from bridgecad.drafting import lettering

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the blocks inside the package; a checkout keeps them beside it.
FOLDER = next(path for path in (_PACKAGE / "blocks", _PACKAGE.parent / "blocks") if path.is_dir())

_NARROWEST = 0.7


@cache
def _source(name: str) -> Drawing:
    return ezdxf.readfile(FOLDER / f"{name}.dxf")


def define_block(doc: Drawing, name: str) -> BlockLayout:
    """The block in `doc`, added from the library if it is not there yet."""
    title = f"BC_{name.upper()}"
    if title not in doc.blocks:
        block = doc.blocks.new(title)
        for entity in _source(name).modelspace():
            block.add_foreign_entity(entity, copy=True)
    return doc.blocks[title]


@dataclass(frozen=True)
class Fitted:
    text: str
    height: float
    width_factor: float


def fit_fields(block: BlockLayout, fields: dict[str, str]) -> dict[str, Fitted]:
    """Fits each value between its attribute and the next upright line of the block.

    Text is first made smaller, then narrower, then run on into TAG_2, TAG_3 and so on.
    """
    definitions = {each.dxf.tag: each for each in block.attdefs()}
    uprights = [e for e in block if isinstance(e, Line) and abs(e.dxf.start.x - e.dxf.end.x) < 1e-6]
    fitted = {tag: Fitted("", each.dxf.height, each.dxf.width) for tag, each in definitions.items()}
    for tag, value in fields.items():
        if tag not in definitions:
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


def _room(definition: AttDef, uprights: list[Line]) -> float:
    if definition.dxf.halign or definition.dxf.rotation:
        return float("inf")
    at = definition.dxf.insert
    ahead = [
        line.dxf.start.x - at.x - 1.2
        for line in uprights
        if line.dxf.start.x > at.x + 1.2 and (line.dxf.start.y - at.y) * (line.dxf.end.y - at.y) < 0
    ]
    return float(min(ahead, default=float("inf")))
