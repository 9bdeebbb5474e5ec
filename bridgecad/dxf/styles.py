"""The layers, linetypes, text style and dimension styles that the shapes refer to."""

import re
from contextlib import suppress

from ezdxf.document import Drawing
from ezdxf.entities import Dimension
from ezdxf.lldxf.const import DXFTableEntryError

from bridgecad.drafting import lettering, shapes
from bridgecad.drafting.layers import LINETYPES, Layer
from bridgecad.dxf.library import loading
from bridgecad.dxf.office import Office

TEXT_STYLE = "BRIDGECAD"

# The sheets are laid out for these, so an office's style takes them too.
_LAYOUT = {
    "dimtxt": lettering.NORMAL,
    "dimgap": shapes.TEXT_GAP,
    "dimdec": 0,
    "dimrnd": 0,
    "dimlunit": 2,
    "dimtad": 1,  # above the line
    "dimtih": 0,  # and turned with it
    "dimtoh": 0,
    "dimtofl": 1,  # the line is drawn even when the figure is outside
    "dimtmove": 2,  # moving a figure leaves the line where it is
}
_LOOK = {
    "dimexe": shapes.OVERSHOOT,
    "dimexo": shapes.EXTENSION_GAP,
    "dimtsz": shapes.TICK,
    "dimasz": shapes.ARROW,
    "dimclrd": 0,
    "dimclre": 0,
    "dimclrt": 0,
}


def _office_text_style(office: Office) -> str:
    # Every drawing has a Standard of its own, which may have another font.
    return "OFFICE" if office.text_style.lower() == "standard" else office.text_style


def forget_office_styles(doc: Drawing, office: Office) -> None:
    """So that they are defined again from a template that has changed. Entities go by name."""
    if office.text_style:
        with suppress(DXFTableEntryError):
            doc.styles.remove(_office_text_style(office))
    for name in [each.dxf.name for each in doc.dimstyles] if office.dimension_style else ():
        if re.fullmatch(rf"{re.escape(office.dimension_style)}-[\d.]+(-LEADER)?", name):
            doc.dimstyles.remove(name)


def define_text_style(doc: Drawing, office: Office) -> str:
    if office.template and office.text_style:
        theirs = office.template.styles.get(office.text_style)
        name = _office_text_style(office)
        if name not in doc.styles:
            style = doc.styles.add(
                name,
                font=theirs.dxf.font,
                dxfattribs=theirs.dxfattribs(drop={"handle", "owner", "name", "height"}),
            )
            family, italic, bold = theirs.get_extended_font_data()
            if family:
                style.set_extended_font_data(family, italic=italic, bold=bold)
        return str(name)
    if TEXT_STYLE not in doc.styles:
        doc.styles.add(TEXT_STYLE, font="arial.ttf").set_extended_font_data("Arial")
    return TEXT_STYLE


def define_layer(doc: Drawing, layer: Layer, office: Office) -> str:
    """A layer that exists is left as it is: its look may be the drafter's."""
    name = office.layers.get(layer, layer.title)
    if name in doc.layers:
        return name
    if office.template and name in office.template.layers:
        with loading(office.template, doc) as loader:
            loader.load_layers([name])
        if not layer.plots:
            doc.layers.get(name).dxf.plot = 0
        return name
    if layer.dashed and layer.linetype not in doc.linetypes:
        lengths = LINETYPES[layer.linetype]
        pattern = [length * (-1) ** index for index, length in enumerate(lengths)]
        doc.linetypes.add(layer.linetype, [sum(lengths), *pattern])
    weight = round(layer.weight * 100)
    doc.layers.add(
        name, color=layer.colour, linetype=layer.linetype, lineweight=weight, plot=layer.plots
    )
    return name


def define_dimension_style(doc: Drawing, scale: float, unit: float, office: Office) -> str:
    """`scale` is drawing units per plotted mm. Figures are in mm, whatever the `unit`."""
    name = f"{office.dimension_style or 'BC'}-{scale * unit:g}" + (
        f"-x{unit:g}" if unit != 1 else ""
    )
    if name in doc.dimstyles:
        # Whatever else the drafter restyles, figures stay true.
        doc.dimstyles.get(name).update_dxf_attribs({"dimlfac": unit, "dimrnd": 0})
        return name
    if office.template and office.dimension_style:
        if name not in office.template.dimstyles:
            office.template.dimstyles.duplicate_entry(office.dimension_style, name)
        with loading(office.template, doc) as loader:
            loader.load_dim_styles([name])
        style = doc.dimstyles.get(name)
    else:
        style = doc.dimstyles.add(name, dxfattribs=_LOOK)
    style.update_dxf_attribs(
        _LAYOUT | {"dimscale": scale, "dimlfac": unit, "dimtxsty": define_text_style(doc, office)}
    )
    return name


def define_leader_style(doc: Drawing, dimension_style: str) -> str:
    """The dimension style without its ticks, which would take the place of the arrowheads."""
    name = f"{dimension_style}-LEADER"
    if name not in doc.dimstyles:
        style = doc.dimstyles.duplicate_entry(dimension_style, name)
        style.update_dxf_attribs({"dimtsz": 0, "dimasz": shapes.ARROW})
    return name


def has_our_look(dimension: Dimension) -> bool:
    """False once a drafter or an office has restyled it, or the style that it uses."""
    if dimension.doc is None or dimension.has_xdata("ACAD"):
        return False
    style = dimension.get_dim_style().dxf
    return all(
        style.get_default(key) == value for key, value in (_LAYOUT | _LOOK).items()
    ) and not style.get_default("dimpost")
