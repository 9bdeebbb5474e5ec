"""The layers, linetypes, text style and dimension styles that the shapes refer to."""

from ezdxf.document import Drawing

from bridgecad.drafting import lettering, shapes
from bridgecad.drafting.layers import LINETYPES, Layer

TEXT_STYLE = "BRIDGECAD"


def define_text_style(doc: Drawing) -> str:
    if TEXT_STYLE not in doc.styles:
        doc.styles.add(TEXT_STYLE, font="arial.ttf").set_extended_font_data("Arial")
    return TEXT_STYLE


def define_layer(doc: Drawing, layer: Layer) -> str:
    """A layer that exists is left as it is: its look may be the drafter's."""
    if layer.dashed and layer.linetype not in doc.linetypes:
        lengths = LINETYPES[layer.linetype]
        pattern = [length * (-1) ** index for index, length in enumerate(lengths)]
        doc.linetypes.add(layer.linetype, [sum(lengths), *pattern])
    if layer.title not in doc.layers:
        weight = round(layer.weight * 100)
        doc.layers.add(
            layer.title,
            color=layer.colour,
            linetype=layer.linetype,
            lineweight=weight,
            plot=layer.plots,
        )
    return layer.title


def define_dimension_style(doc: Drawing, scale: float) -> str:
    name = f"BC-{scale:g}"
    if name not in doc.dimstyles:
        settings = {
            "dimscale": scale,
            "dimtxsty": define_text_style(doc),
            "dimtxt": lettering.NORMAL,
            "dimgap": shapes.TEXT_GAP,
            "dimexe": shapes.OVERSHOOT,
            "dimexo": shapes.EXTENSION_GAP,
            "dimtsz": shapes.TICK,
            "dimasz": shapes.ARROW,
            "dimlfac": 1.0,
            "dimdec": 0,
            "dimdsep": ord("."),
            "dimtad": 1,  # above the line
            "dimtih": 0,  # and turned with it
            "dimtoh": 0,
            "dimtofl": 1,  # the line is drawn even when the figure is outside
            "dimtmove": 2,  # moving a figure leaves the line where it is
        }
        doc.dimstyles.add(name, dxfattribs=settings)
    return name
