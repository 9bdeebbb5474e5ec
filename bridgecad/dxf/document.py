"""A drawing set as a DXF document, and that document as the same bytes every time."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.entities import Viewport as DxfViewport
from ezdxf.layouts import Paperspace
from ezdxf.lldxf import const

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.sheet import DrawingSet, Sheet, Viewport
from bridgecad.dxf import styles, tags
from bridgecad.dxf.entities import Pen
from bridgecad.dxf.text import for_name

_metadata_lock = threading.RLock()


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """ezdxf stamps the time and fresh GUIDs into a file unless this process-wide option is on."""
    with _metadata_lock:
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before


def new_document(drawings: DrawingSet) -> Drawing:
    with _fixed_metadata():
        doc = ezdxf.new("R2013", units=ezdxf.units.MM)
    # Dashes are scaled on each entity, so they look the same in model space and on paper.
    doc.header["$PSLTSCALE"] = 0
    doc.header["$LWDISPLAY"] = 1
    doc.appids.add(tags.APPLICATION)
    pen = Pen(doc)
    for view in drawings.views:
        for shape in view.shapes:
            tags.write(pen.draw(doc.modelspace(), shape, view.scale), shape.key)
    for sheet in drawings.sheets:
        layout = add_layout(doc, sheet)
        for shape in sheet.shapes:
            tags.write(pen.draw(layout, shape, 1.0), shape.key)
        for viewport in sheet.viewports:
            tags.write(add_viewport(pen, layout, viewport), viewport.key)
    doc.layouts.delete("Layout1")
    set_views(doc, drawings)
    first = drawings.views[0]
    doc.dimstyles.get(styles.define_dimension_style(doc, first.scale)).copy_to_header(doc)
    doc.header["$TEXTSTYLE"] = pen.text_style
    left, bottom, right, top = first.bounds
    doc.set_modelspace_vport(
        max(top - bottom, (right - left) / 1.5) * 1.1, ((left + right) / 2, (bottom + top) / 2)
    )
    return doc


def layout_name(sheet: Sheet) -> str:
    return for_name(f"{sheet.number:02d} {sheet.title}")


def add_layout(doc: Drawing, sheet: Sheet) -> Paperspace:
    layout = doc.layouts.new(layout_name(sheet))
    width, height = sheet.paper
    name = f"ISO_full_bleed_{'A3' if width < 500 else 'A1'}"
    layout.page_setup(sheet.paper, (0, 0, 0, 0), "mm", name=name, device="DWG To PDF.pc3")
    layout.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    layout.reset_extents((0, 0, 0), (width, height, 0))
    return layout


def add_viewport(pen: Pen, layout: Paperspace, viewport: Viewport) -> DxfViewport:
    left, bottom, right, top = viewport.frame
    entity = layout.add_viewport(
        center=(round((left + right) / 2, 4), round((bottom + top) / 2, 4)),
        size=(round(right - left, 4), round(top - bottom, 4)),
        view_center_point=(round(viewport.looks_at[0], 4), round(viewport.looks_at[1], 4)),
        view_height=round(top - bottom, 4) * viewport.scale,
        dxfattribs={"layer": pen.layer(Layer.VIEWPORTS)},
    )
    entity.dxf.flags |= const.VSF_LOCK_ZOOM
    return entity


def set_views(doc: Drawing, drawings: DrawingSet) -> None:
    """The drawing's extents, and a named view to jump to each drawn one."""
    lefts, bottoms, rights, tops = zip(*(view.bounds for view in drawings.views), strict=True)
    low, high = (min(lefts), min(bottoms), 0), (max(rights), max(tops), 0)
    doc.modelspace().reset_extents(low, high)
    doc.header["$EXTMIN"], doc.header["$EXTMAX"] = low, high
    for view in drawings.views:
        left, bottom, right, top = view.bounds
        named = doc.views.get(view.name) if view.name in doc.views else doc.views.add(view.name)
        named.dxf.center = (left + right) / 2, (bottom + top) / 2
        named.dxf.width, named.dxf.height = right - left, top - bottom
        named.dxf.direction = (0, 0, 1)


def to_bytes(doc: Drawing) -> bytes:
    # ezdxf registers classes in the order of a set, which changes from run to run.
    doc.classes.add_required_classes(doc.dxfversion)
    doc.classes.classes = type(doc.classes.classes)(sorted(doc.classes.classes.items()))
    stream = io.StringIO()
    with _fixed_metadata():
        doc.write(stream)
    return doc.encode(stream.getvalue())
