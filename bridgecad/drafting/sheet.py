"""A drawing set: numbered sheets with their frames, title blocks, viewports and tables."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bridgecad.core.language import tr
from bridgecad.core.schema import Project
from bridgecad.core.table import Notes, Table
from bridgecad.core.units import Point
from bridgecad.drafting import lettering
from bridgecad.drafting.canvas import Box
from bridgecad.drafting.compose import Composed, Composer
from bridgecad.drafting.layers import Layer
from bridgecad.drafting.packing import Item, Placed, paginate
from bridgecad.drafting.shapes import Shape, Symbol, Text, moved, rectangle
from bridgecad.drafting.tables import Panel, panels
from bridgecad.drafting.view import View

PAPERS = {"A3": (420.0, 297.0), "A1": (841.0, 594.0)}
TITLE_BLOCK = (390.0, 28.0)  # the library block, whose origin is its bottom right corner
_BINDING, _MARGIN = 20.0, 10.0
_PADDING = 3.0
_STAMP = 9.0

Content = View | Table | Notes


@dataclass(frozen=True)
class SheetPlan:
    """What belongs together under one title. It runs on to more sheets if it must."""

    name: str
    title: str
    contents: Sequence[Content]


@dataclass(frozen=True)
class Viewport:
    """Shows model space about `looks_at` in the rectangle `frame` of the sheet."""

    key: str
    frame: Box
    looks_at: Point
    scale: float


@dataclass(frozen=True)
class Sheet:
    """`name` is the same in every language and whatever the sheet's number."""

    name: str
    number: int
    title: str
    paper: Point
    shapes: tuple[Shape, ...]
    viewports: tuple[Viewport, ...]


@dataclass(frozen=True)
class DrawnView:
    """A view in model space."""

    name: str
    scale: float
    origin: Point
    bounds: Box
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class DrawingSet:
    sheets: tuple[Sheet, ...]
    views: tuple[DrawnView, ...]


@dataclass(frozen=True)
class _Page:
    name: str
    title: str
    placed: list[Placed]


def draw_set(plans: Sequence[SheetPlan], project: Project, failure: str = "") -> DrawingSet:
    """Lays out every plan, with the drawing list put first. `failure` is stamped on each sheet."""
    paper = PAPERS[project.paper]
    top_left = _BINDING + _PADDING, paper[1] - _MARGIN - _PADDING
    # The stamp's strip is kept free on every sheet, so nothing moves when a design comes to pass.
    floor = _MARGIN + TITLE_BLOCK[1] + _STAMP
    area = paper[0] - _MARGIN - _PADDING - top_left[0], top_left[1] - floor

    rest = [page for plan in plans[1:] for page in _pages(plan, area)]
    front = [_Page(plans[0].name, plans[0].title, [])]
    # The list names the sheets that it stands on, and its own length can add one.
    for _ in range(4):
        rows = [(_number(project, n), page.title) for n, page in enumerate(front + rest, 1)]
        listing = Table("drawing-list", tr("Drawing list"), (tr("Number"), tr("Title")), rows)
        before, front = (
            front,
            _pages(replace(plans[0], contents=[listing, *plans[0].contents]), area),
        )
        if len(front) == len(before):
            break
    pages = front + rest

    composed = {
        placed.content.view.name: (number, placed.content)
        for number, page in enumerate(pages, 1)
        for placed in page.placed
        if isinstance(placed.content, Composed)
    }
    on_sheet = {name: number for name, (number, _) in composed.items()}
    sheets = []
    for number, page in enumerate(pages, 1):
        shapes, viewports = _contents(page, top_left)
        shapes += _border(
            page, paper, _title_fields(project, page, number, len(pages), viewports), failure
        )
        sheets.append(Sheet(page.name, number, page.title, paper, tuple(shapes), tuple(viewports)))
    return DrawingSet(
        tuple(sheets), tuple(drawn_view(each, on_sheet) for _, each in composed.values())
    )


def drawn_view(composed: Composed, on_sheet: dict[str, int]) -> DrawnView:
    """Fills in, on each section mark, the sheet that shows its section."""
    (x, y), scale = composed.origin, composed.scale
    shapes = tuple(
        replace(shape, fields=(*shape.fields, ("SHEET", f"{on_sheet[shape.shows]:02d}")))
        if isinstance(shape, Symbol) and shape.shows
        else shape
        for shape in composed.shapes((x, y))
    )
    left, bottom, right, top = (edge * scale for edge in composed.bounds)
    return DrawnView(
        composed.view.name, scale, (x, y), (x + left, y + bottom, x + right, y + top), shapes
    )


def _number(project: Project, sheet: int) -> str:
    return f"{project.number}-{sheet:02d}" if project.number else f"{sheet:02d}"


def _pages(plan: SheetPlan, area: Point) -> list[_Page]:
    items: list[Item] = []
    for content in plan.contents:
        items += [Composer(content)] if isinstance(content, View) else panels(content, *area)
    pages = paginate(items, area)
    if len(pages) == 1:
        return [_Page(plan.name, plan.title, pages[0])]
    return [
        _Page(
            f"{plan.name}-{n}" if n > 1 else plan.name, f"{plan.title} ({n}/{len(pages)})", placed
        )
        for n, placed in enumerate(pages, 1)
    ]


def _contents(page: _Page, top_left: Point) -> tuple[list[Shape], list[Viewport]]:
    shapes: list[Shape] = []
    viewports = []
    for placed in page.placed:
        x, y = round(top_left[0] + placed.corner[0], 2), round(top_left[1] - placed.corner[1], 2)
        if isinstance(placed.content, Panel):
            shapes += [
                moved(shape, (x, y), prefix=f"{page.name}/") for shape in placed.content.shapes
            ]
            continue
        left, bottom, right, top = (round(edge, 2) for edge in placed.window)
        (origin_x, origin_y), scale = placed.content.origin, placed.content.scale
        viewports.append(
            Viewport(
                key=f"{page.name}/viewport/{placed.content.view.name}",
                frame=(x, y - (top - bottom), x + (right - left), y),
                looks_at=(
                    origin_x + (left + right) / 2 * scale,
                    origin_y + (bottom + top) / 2 * scale,
                ),
                scale=scale,
            )
        )
    return shapes, viewports


def _title_fields(
    project: Project, page: _Page, number: int, count: int, viewports: Sequence[Viewport]
) -> tuple[tuple[str, str], ...]:
    scales = {viewport.scale for viewport in viewports}
    scale = tr("As shown") if len(scales) > 1 else f"1:{scales.pop():g}" if scales else "-"
    fields = {
        "OWNER": (tr("Owner"), project.owner),
        "CONSULTANT": (tr("Consultant"), project.consultant),
        "PROJECT": (tr("Project"), project.name),
        "TITLE": (tr("Title"), page.title.upper()),
        "DRAWN": (tr("Drawn"), project.drawn),
        "DESIGNED": (tr("Designed"), project.designed),
        "CHECKED": (tr("Checked"), project.checked),
        "APPROVED": (tr("Approved"), project.approved),
        "SCALE": (tr("Scale"), scale),
        "DATE": (tr("Date"), project.date),
        "NUMBER": (tr("Drawing number"), _number(project, number)),
        "SHEET": (tr("Sheet"), tr("{number} of {count}", number=number, count=count)),
        "REVISION": (tr("Revision"), project.revision),
    }
    return (
        *((tag, value) for tag, (_, value) in fields.items()),
        *((f"{tag}_CAPTION", caption) for tag, (caption, _) in fields.items()),
        ("REVISIONS_CAPTION", tr("Revisions")),
    )


def _border(
    page: _Page, paper: Point, fields: tuple[tuple[str, str], ...], failure: str
) -> list[Shape]:
    right = paper[0] - _MARGIN
    shapes: list[Shape] = [
        rectangle(f"{page.name}/frame", Layer.FRAME, _BINDING, _MARGIN, right, paper[1] - _MARGIN),
        Symbol(
            f"{page.name}/title-block", Layer.MARKS, (right, _MARGIN), "title_block", fields=fields
        ),
    ]
    if failure:
        bottom, left = _MARGIN + TITLE_BLOCK[1], right - TITLE_BLOCK[0]
        at = (left + right) / 2, bottom + (_STAMP - 0.5 - lettering.LARGE) / 2
        shapes.append(
            rectangle(
                f"{page.name}/stamp/frame", Layer.STAMP, left, bottom, right, bottom + _STAMP - 0.5
            )
        )
        shapes.append(
            Text(f"{page.name}/stamp", Layer.STAMP, at, failure, lettering.LARGE, "centre")
        )
    return shapes
