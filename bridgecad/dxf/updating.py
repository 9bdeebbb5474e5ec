"""Updates one entity in place, so that its handle and whatever the drafter gave it stay."""

from collections.abc import Collection

from ezdxf.entities import Dimension, DimStyleOverride, DXFGraphic, Insert, MText, Viewport
from ezdxf.math import Vec2

from bridgecad.dxf import facts, tags
from bridgecad.dxf.facts import Facts
from bridgecad.dxf.originals import Found, attributes
from bridgecad.dxf.text import for_mtext

# Dimension variables that change the figure itself.
_FALSIFYING = {"dimlfac", "dimrnd"}


def take(found: Found, fresh: DXFGraphic, generated: Facts, keep: Collection[str]) -> None:
    """Gives the entity every fact of `fresh` but those to keep."""
    old = found.entity
    formatted, words = "", ""
    if isinstance(old, MText) and "value" not in found.edits:
        formatted = old.text
        words = "\\P".join(map(for_mtext, facts.plain_paragraph(old).split("\n")))
    for name in generated.keys() - set(keep):
        facts.copy(name, fresh, old)
    if isinstance(old, MText) and formatted and words in formatted:
        # Colour or font codes that the drafter put round the words stay round the new ones.
        before, _, after = formatted.rpartition(words)
        old.text = before + old.text + after


def keep_plotted_height(found: Found, generated: Facts) -> None:
    """Resized text keeps its size on paper when its view changes scale."""
    then, now = found.tag.facts.get("height"), generated.get("height")
    if "height" in found.edits and isinstance(then, tuple) and isinstance(now, tuple) and then[0]:
        name = "char_height" if isinstance(found.entity, MText) else "height"
        found.entity.dxf.set(name, found.entity.dxf.get(name) * now[0] / then[0])


def update_dimension(
    found: Found, old: Dimension, fresh: Dimension, generated: Facts, keep: set[str]
) -> None:
    text = str(facts.observe(old, found.datum)["value"])
    # Another style is another scale, at which the drafter's own would plot too large or small.
    if generated["style"] != found.tag.facts["style"] or "length" in found.edits:
        keep = keep - {"style"}
    take(found, fresh, generated, keep)
    if "affix" in keep:
        old.dxf.text = text.replace(str(found.tag.facts["value"]), fresh.dxf.text, 1)
    overrides = old.override().dimstyle_attribs
    if _FALSIFYING & overrides.keys():
        old.discard_xdata("ACAD")
        DimStyleOverride(old, {k: v for k, v in overrides.items() if k not in _FALSIFYING}).commit()


def update_viewport(
    found: Found, fresh: Viewport, generated: Facts, keep: set[str], paper: Vec2
) -> bool:
    """Returns false if the drafter's framing would now crop the view or leave the paper."""
    old = found.entity.dxf
    rescaled = not found.datum.same(generated["scale"], found.tag.facts["scale"])
    grown = not found.datum.same(generated["size"], found.tag.facts["size"])
    cropped = (
        "size" in keep and grown and (old.width < fresh.dxf.width or old.height < fresh.dxf.height)
    )
    held = keep - {"size", "looks", "scale"} if rescaled or cropped else keep
    size = old if "size" in held else fresh.dxf
    margins = (
        (old.center.x, paper.x - old.center.x, size.width),
        (old.center.y, paper.y - old.center.y, size.height),
    )
    if (grown or rescaled) and any(
        min(before, after) < across / 2 for before, after, across in margins
    ):
        held = held - {"place"}
    source = old if "scale" in held else fresh.dxf
    zoom = source.view_height / source.height
    take(found, fresh, generated, held)
    old.view_height = old.height * zoom
    return held == keep


def follow_level(found: Found, fresh: Insert) -> None:
    """A level mark that was only slid sideways still rises and falls with its level."""
    then, now = found.tag.facts["place"], facts.observe(found.entity, found.datum)["place"]
    if "place" in found.edits and found.datum.same(then[1:2], now[1:2]):
        found.entity.translate(0, fresh.dxf.insert.y - found.entity.dxf.insert.y, 0)


def update_fields(found: Found, old: Insert, fresh: Insert, own: Collection[str]) -> None:
    """`own` are the tags in which a value that the drafter typed is kept."""
    tagged, present = found.fields(), attributes(old)
    shift = (old.dxf.insert - fresh.dxf.insert) * ("place" in found.edits)
    for name, new in attributes(fresh).items():
        generated, target = facts.observe(new, found.datum), present.pop(name, None)
        if there := tagged.get(name):
            typed = {"value", "height"} if "value" in there.edits and new.dxf.tag in own else set()
            take(there, new, generated, there.edits - {"value"} | typed)
        elif target is None:
            settings = new.dxfattribs(drop={"handle", "owner"})
            target = old.add_attrib(new.dxf.tag, new.dxf.text, new.dxf.insert, settings)
            target.translate(shift.x, shift.y, 0)
        # Synchronising a block in CAD drops the tags of its attributes, filled in or not.
        elif not (target.dxf.text and new.dxf.tag in own):
            target.dxf.text = new.dxf.text
        tags.write(target or tagged[name].entity, name, "-", generated)
    for name in present.keys() & tagged.keys():
        old.attribs.remove(present[name])
        present[name].destroy()
