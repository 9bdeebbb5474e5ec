"""Plots the sheets of a DXF document to one vector PDF, in black and at true scale."""

import io
import random
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from ezdxf.addons.drawing import config
from ezdxf.addons.drawing.backend import Backend, BkPath2d, BkPoints2d, ImageData
from ezdxf.addons.drawing.frontend import UniversalFrontend
from ezdxf.addons.drawing.pipeline import RenderPipeline2d
from ezdxf.addons.drawing.properties import BackendProperties, Properties, RenderContext
from ezdxf.addons.drawing.type_hints import Color
from ezdxf.bbox import Cache
from ezdxf.document import Drawing
from ezdxf.entities import Viewport
from ezdxf.layouts import Layout
from ezdxf.math import Matrix44, Vec2
from ezdxf.path import Command
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from bridgecad.drafting.lettering import FONT_FILE
from bridgecad.dxf.fonts import use_shipped_font

_FONT = "LiberationSans"
_CAPITALS = 1409 / 2048  # of the font's size
_THINNEST = 0.09


class _Paper(Backend):
    """Draws in paper mm."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self.canvas = canvas

    def _stroke(self, path: PDFPathObject, properties: BackendProperties) -> None:
        self.canvas.setLineWidth(max(properties.lineweight, _THINNEST))
        self.canvas.drawPath(path, stroke=1, fill=0)

    def _trace(self, paths: Iterable[BkPath2d]) -> PDFPathObject:
        traced = self.canvas.beginPath()
        for path in paths:
            here = path.start
            traced.moveTo(here.x, here.y)
            for command in path.commands():
                end = Vec2(command.end)
                if command.type == Command.MOVE_TO:
                    traced.moveTo(end.x, end.y)
                elif command.type == Command.LINE_TO:
                    traced.lineTo(end.x, end.y)
                else:
                    controls = [Vec2(point) for point in command[1:]]
                    if command.type == Command.CURVE3_TO:
                        controls = [point.lerp(controls[0], 2 / 3) for point in (here, end)]
                    traced.curveTo(
                        controls[0].x, controls[0].y, controls[1].x, controls[1].y, end.x, end.y
                    )
                here = end
        return traced

    def draw_solid_lines(
        self, lines: Iterable[tuple[Vec2, Vec2]], properties: BackendProperties
    ) -> None:
        self.canvas.setLineWidth(max(properties.lineweight, _THINNEST))
        self.canvas.lines([(start.x, start.y, end.x, end.y) for start, end in lines])

    def draw_line(self, start: Vec2, end: Vec2, properties: BackendProperties) -> None:
        self.draw_solid_lines([(start, end)], properties)

    def draw_point(self, pos: Vec2, properties: BackendProperties) -> None:
        self.draw_line(pos, pos, properties)

    def draw_path(self, path: BkPath2d, properties: BackendProperties) -> None:
        if len(path):
            self._stroke(self._trace([path]), properties)

    def draw_filled_paths(self, paths: Iterable[BkPath2d], properties: BackendProperties) -> None:
        if filled := [path for path in paths if len(path)]:
            self.canvas.drawPath(self._trace(filled), stroke=0, fill=1)

    def draw_filled_polygon(self, points: BkPoints2d, properties: BackendProperties) -> None:
        self.draw_filled_paths([BkPath2d.from_vertices(points.vertices(), close=True)], properties)

    def draw_image(self, image_data: ImageData, properties: BackendProperties) -> None:
        """Never called: the settings plot an image as its frame."""

    def set_background(self, color: Color) -> None:
        """Paper is white."""

    def clear(self) -> None:
        """Each sheet starts on a new page."""


class _Plotter(RenderPipeline2d):
    """Sets text as text, so that it can be searched, and keeps dashes right in viewports."""

    def __init__(self, canvas: Canvas, paper_dashes: bool) -> None:
        self._canvas, self._paper_dashes = canvas, paper_dashes
        self._to_paper = Matrix44()
        super().__init__(_Paper(canvas))

    def get_vp_ltype_scale(self) -> float:
        # ezdxf dashes a line after it has scaled it on to the paper.
        return 1.0 if self._paper_dashes else self.current_vp_scale

    def enter_viewport(self, vp: Viewport) -> bool:
        if not super().enter_viewport(vp):
            return False
        self._to_paper = vp.get_transformation_matrix()
        low, high = vp.clipping_rect()
        frame = self._canvas.beginPath()
        frame.rect(low.x, low.y, high.x - low.x, high.y - low.y)
        self._canvas.saveState()
        self._canvas.clipPath(frame, stroke=0)
        return True

    def exit_viewport(self) -> None:
        super().exit_viewport()  # type: ignore[no-untyped-call]
        self._to_paper = Matrix44()
        self._canvas.restoreState()

    def draw_text(
        self,
        text: str,
        transform: Matrix44,
        properties: Properties,
        cap_height: float,
        dxftype: str = "TEXT",
    ) -> None:
        origin, *axes = (transform @ self._to_paper).transform_vertices(
            [(0, 0), (cap_height, 0), (0, cap_height)]
        )
        across, up = ((axis - origin) / _CAPITALS for axis in axes)
        lettering = self._canvas.beginText()
        lettering.setFont(_FONT, 1)
        lettering.setTextTransform(across.x, across.y, up.x, up.y, origin.x, origin.y)
        lettering.textOut(text.replace("\u200c", "") + " " * (dxftype == "MTEXT"))
        self._canvas.drawText(lettering)


@contextmanager
def _repeatable() -> Iterator[None]:
    """ezdxf nudges hatch patterns at random."""
    state = random.getstate()
    random.seed(0)
    try:
        yield
    finally:
        random.setstate(state)


def sheets_of(doc: Drawing) -> list[Layout]:
    """The layouts that have a paper size and something on them, in tab order."""
    layouts = (doc.layouts.get(name) for name in doc.layout_names_in_taborder())
    return [
        each
        for each in layouts
        if each.is_any_paperspace and len(each) > 1 and each.dxf.paper_width > 0
    ]


def plot_pdf(doc: Drawing, title: str, progress: Callable[[int, int], None]) -> bytes:
    """`progress` is told how many sheets are done, and of how many."""
    use_shipped_font()
    pdfmetrics.registerFont(TTFont(_FONT, str(FONT_FILE)))
    stream = io.BytesIO()
    # Without a first font of ours, the file would ask the reader for Helvetica.
    canvas = Canvas(stream, invariant=True, pageCompression=True, initialFontName=_FONT)  # type: ignore[arg-type]
    canvas.setTitle(title)
    canvas.setCreator("bridgecad")
    canvas.setViewerPreference("PrintScaling", "None")
    settings = config.Configuration(
        color_policy=config.ColorPolicy.BLACK,
        image_policy=config.ImagePolicy.RECT,
        max_flattening_distance=0.02,
    )
    sheets, extents = sheets_of(doc), Cache()
    with _repeatable():
        for number, sheet in enumerate(sheets):
            progress(number, len(sheets))
            width, height = sheet.dxf.paper_width, sheet.dxf.paper_height
            width, height = (height, width) if sheet.dxf.plot_rotation % 2 else (width, height)
            canvas.setPageSize((width * mm, height * mm))
            canvas.bookmarkPage(str(number))
            canvas.addOutlineEntry(sheet.name, str(number))
            canvas.scale(mm, mm)
            canvas.translate(
                sheet.dxf.left_margin + sheet.dxf.plot_origin_x_offset,
                sheet.dxf.bottom_margin + sheet.dxf.plot_origin_y_offset,
            )
            canvas.setLineCap(1)
            canvas.setLineJoin(1)
            plotter = _Plotter(canvas, bool(doc.header.get("$PSLTSCALE", 1)))
            # In export mode, layers that do not plot are left out.
            context = RenderContext(doc, export_mode=True)
            UniversalFrontend(context, plotter, settings, extents).draw_layout(sheet)
            canvas.showPage()
    canvas.showOutline()
    canvas.save()
    return stream.getvalue()
