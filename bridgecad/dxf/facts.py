"""The few things about an entity that bridgecad sets, read in a way that outlasts a re-save.

Each fact can be compared with what was generated, and copied from one entity to another, on its
own. That is what lets a moved label keep its place and still take a new value.
"""

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from ezdxf import path
from ezdxf.entities import (
    Attrib,
    Circle,
    Dimension,
    DXFGraphic,
    Hatch,
    Insert,
    Leader,
    LWPolyline,
    MText,
    Polyline,
    Text,
    Viewport,
)
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Vec2

from bridgecad.core.units import Point

Fact: TypeAlias = str | tuple[float, ...]
Facts: TypeAlias = dict[str, Fact]

_MOST_NUMBERS = 900  # keeps a tag within the 16 kB of XDATA that an entity may have
_BULGE_WEIGHT = 10.0  # so that one tolerance suits both lengths and bulges

# The DXF attributes behind each fact, apart from those that `copy` treats itself.
_ATTRIBUTES: dict[str, tuple[str, ...]] = {
    "layer": ("layer",),
    "dashes": ("ltscale",),
    "style": ("style", "dimstyle"),
    "height": ("height", "char_height", "width"),
    "place": (
        "insert",
        "align_point",
        "halign",
        "valign",
        "attachment_point",
        "rotation",
        "text_direction",
        "center",
        "defpoint",
        "text_midpoint",
    ),
    "size": ("xscale", "yscale", "radius", "width", "height"),
    "ends": ("defpoint2", "defpoint3", "angle"),
    "looks": ("view_center_point",),
    "block": ("name",),
}


@dataclass(frozen=True)
class Datum:
    """Facts are in mm from `origin`; `unit` is mm per drawing unit.

    Two numbers within `tolerance` are the same: CAD programs round what they save.
    """

    tolerance: float
    origin: Point = (0.0, 0.0)
    unit: float = 1.0

    def points(self, points: Iterable[Any]) -> tuple[float, ...]:
        x, y = self.origin
        return self.lengths(*(value for p in points for value in (p[0] - x, p[1] - y)))

    def lengths(self, *values: float) -> tuple[float, ...]:
        return tuple([round(float(value) * self.unit, 2) + 0.0 for value in values])

    def same(self, a: Fact | None, b: Fact | None) -> bool:
        if not (isinstance(a, tuple) and isinstance(b, tuple)):
            return a == b
        return a == b or (
            len(a) == len(b)
            and all(abs(p - q) <= self.tolerance for p, q in zip(a, b, strict=True))
        )


MODEL, PAPER = Datum(0.51), Datum(0.06)


def digest(text: str) -> str:
    return hashlib.blake2b(text.encode(errors="replace"), digest_size=6).hexdigest()


def _name(text: str) -> str:
    """Table names have no letter case, and older DXF versions escape their foreign letters."""
    return str(decode_dxf_unicode(text)).upper()


def words(text: str) -> str:
    return digest(" ".join(decode_dxf_unicode(text).split()))


def _angle(degrees: float) -> float:
    return round((degrees + 45) % 360 - 45, 2) + 0.0


def observe(entity: DXFGraphic, datum: Datum) -> Facts:
    dxf = entity.dxf
    facts: Facts = {"type": entity.dxftype(), "layer": _name(dxf.layer)}
    match entity:
        case Text() | Attrib():
            # CAD works out `insert` afresh for text that is not left-aligned.
            at = (
                dxf.align_point
                if (dxf.halign or dxf.valign) and dxf.hasattr("align_point")
                else dxf.insert
            )
            facts["place"] = (*datum.points([at]), _angle(dxf.rotation), dxf.halign, dxf.valign)
            facts["height"] = (*datum.lengths(dxf.height), round(dxf.width * _BULGE_WEIGHT, 2))
            facts |= {"style": _name(dxf.style), "value": words(entity.plain_text())}
        case MText():
            facts["place"] = (
                *datum.points([dxf.insert]),
                _angle(entity.get_rotation()),
                dxf.attachment_point,
            )
            facts["height"] = datum.lengths(dxf.char_height)
            facts |= {"style": _name(dxf.style), "value": words(plain_paragraph(entity))}
        case LWPolyline() | Polyline():
            facts |= {
                "type": "LWPOLYLINE",
                "path": _polyline(entity, datum),
                "dashes": (round(dxf.ltscale * datum.unit, 2),),
            }
        case Leader():
            facts |= {
                "tip": datum.points(entity.vertices[:1]),
                "path": datum.points(entity.vertices[1:]),
                "style": _name(dxf.dimstyle),
            }
        case Circle():
            facts |= {
                "place": datum.points([entity.ocs().to_wcs(dxf.center)]),
                "size": datum.lengths(dxf.radius),
            }
        case Hatch():
            # In any order, since CAD may store the same boundary as edges or from another start.
            points = datum.points(
                p for ring in path.from_hatch(entity) for p in ring.control_vertices()[1:]
            )
            facts["path"] = _thinned((*sorted(points[::2]), *sorted(points[1::2])))
            facts["pattern"] = f"{_name(dxf.pattern_name)} {dxf.pattern_scale * datum.unit:.2g}"
        case Insert():
            facts["place"] = (
                *datum.points([entity.ocs().to_wcs(dxf.insert)]),
                _angle(dxf.rotation),
            )
            facts |= {"size": datum.lengths(dxf.xscale, dxf.yscale), "block": _name(dxf.name)}
        case Dimension():
            facts |= _dimension(entity, datum)
        case Viewport():
            facts["place"] = datum.points([dxf.center])
            facts["size"] = datum.lengths(dxf.width, dxf.height)
            scale = dxf.view_height / (dxf.height or 1)
            facts["looks"] = tuple(round(value / 10, 2) for value in Vec2(dxf.view_center_point))
            facts["scale"] = (round(math.log(max(scale, 1e-9)) * _BULGE_WEIGHT, 3),)
    return facts


def plain_paragraph(entity: MText) -> str:
    formatted = any(code in entity.text.replace("\\P", "") for code in "\\{^%")
    return str(entity.plain_text(fast=not formatted))


def _thinned(numbers: tuple[float, ...]) -> tuple[float, ...]:
    # A stride that is prime to 2 and 3 samples x, y and bulge alike.
    return (
        numbers
        if len(numbers) <= _MOST_NUMBERS
        else numbers[:: 6 * (len(numbers) // _MOST_NUMBERS) + 1]
    )


def _polyline(entity: LWPolyline | Polyline, datum: Datum) -> tuple[float, ...]:
    if isinstance(entity, LWPolyline):
        vertices = list(entity.get_points("xyb"))
    else:
        vertices = [(*Vec2(each.dxf.location), each.dxf.bulge) for each in entity.vertices]
    bulges = [round(float(each[2]) * _BULGE_WEIGHT, 2) for each in vertices]
    flags = (float(entity.is_closed), round(entity.dxf.extrusion.z))
    return (*flags, *_thinned((*datum.points(vertices), *(bulges if any(bulges) else ()))))


def _dimension(entity: Dimension, datum: Datum) -> Facts:
    dxf = entity.dxf
    along = Vec2.from_deg_angle(dxf.get("angle", 0))
    start, end, line = (
        Vec2(dxf.get(name, (0, 0))) for name in ("defpoint2", "defpoint3", "defpoint")
    )
    style = entity.override()
    shown, step = abs((end - start).dot(along)) * style.get("dimlfac", 1), style.get("dimrnd", 0)
    return {
        "ends": datum.points([start, end]),
        # Halved, because the rounding of both ends adds up in it.
        "length": (round((round(shown / step) * step if step else shown) / 2, 2),),
        "place": (
            *datum.lengths(along.det(line - start) / 2),
            *datum.points([dxf.get("text_midpoint", line)]),
        ),
        "style": _name(dxf.dimstyle),
        "value": decode_dxf_unicode(dxf.text) or "<>",
    }


def copy(name: str, source: DXFGraphic, target: DXFGraphic) -> None:
    """Gives `target` one of the facts of `source`, an entity of the same type."""
    for attribute in _ATTRIBUTES.get(name, ()):
        if source.dxf.hasattr(attribute):
            target.dxf.set(attribute, source.dxf.get(attribute))
        elif target.dxf.hasattr(attribute) and not (
            attribute == "width" and isinstance(target, MText)
        ):
            target.dxf.discard(attribute)
    match name, source, target:
        case "value", MText(), MText():
            target.text = source.text
        case "value", _, _:
            target.dxf.text = source.dxf.text
        case "path", LWPolyline(), LWPolyline():
            target.set_points(list(source.get_points()))
            target.closed = source.closed
            if source.dxf.const_width:
                target.dxf.const_width = source.dxf.const_width
        case "path", Leader(), Leader():
            target.vertices = [target.vertices[0], *source.vertices[1:]]
        case "tip", Leader(), Leader():
            target.vertices = [source.vertices[0], *target.vertices[1:]]
        case "path", Hatch(), Hatch():
            target.paths = source.paths
        case "pattern", Hatch(), Hatch():
            target.pattern = source.pattern
            target.dxf.pattern_name, target.dxf.pattern_scale = (
                source.dxf.pattern_name,
                source.dxf.pattern_scale,
            )
