"""Gives each sheet its paper-space layout, keeping the names and order that a drafter chose."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ezdxf.document import Drawing
from ezdxf.layouts import Paperspace

from bridgecad.core.units import Point
from bridgecad.drafting.sheet import Sheet
from bridgecad.drafting.stationery import PAPERS
from bridgecad.dxf.originals import Found
from bridgecad.dxf.text import for_name


def layout_name(sheet: Sheet) -> str:
    return for_name(f"{sheet.number:02d} {sheet.title}")


def find_layouts(
    doc: Drawing, names: Mapping[str, str], originals: Mapping[str, Found]
) -> dict[str, Paperspace]:
    """A sheet is wherever most of its entities are, whatever its layout is now called."""
    owners: dict[str, Counter[str]] = {sheet: Counter() for sheet in names}
    for key, found in originals.items():
        if (sheet := key.partition("/")[0]) in owners:
            owners[sheet][found.entity.dxf.owner] += 1
    papers = {
        each.block_record_handle: each for each in doc.layouts if isinstance(each, Paperspace)
    }
    by_name = {each.name: each for each in papers.values()}
    layouts = {}
    for sheet, counts in owners.items():
        there = (papers[owner] for owner, _ in counts.most_common() if owner in papers)
        # An emptied layout is still the sheet; `or` would pass it over for being empty.
        if (layout := next(there, by_name.get(names[sheet]))) is not None:
            layouts[sheet] = layout
    return layouts


def arrange(
    doc: Drawing,
    sheets: Sequence[Sheet],
    paper: Point,
    names: Mapping[str, str],
    layouts: dict[str, Paperspace],
) -> None:
    """Adds to `layouts` the sheets that have none. `names` are those generated last time."""
    ours = [
        s
        for s in sheets
        if s.name in layouts and layouts[s.name].name == names[s.name] != layout_name(s)
    ]
    # Two steps, since sheets that are renumbered may take each other's names.
    for sheet in ours:
        doc.layouts.rename(layouts[sheet.name].name, _unused(doc, f"renaming {sheet.number}"))
    for sheet in ours:
        doc.layouts.rename(layouts[sheet.name].name, _unused(doc, layout_name(sheet)))
    added = [sheet for sheet in sheets if sheet.name not in layouts]
    for sheet in added:
        layout = layouts[sheet.name] = doc.layouts.new(_unused(doc, layout_name(sheet)))
        layout.page_setup(paper, (0, 0, 0, 0), "mm", device="DWG To PDF.pc3")
        layout.viewports()[0].dxf.layer = "0"
        layout.dxf.current_style_sheet = "monochrome.ctb"
        set_paper(layout, paper)
    if added:
        first = [layouts[sheet.name].name for sheet in sheets]
        rest = [name for name in doc.layouts.names_in_taborder()[1:] if name not in first]
        for place, name in enumerate(first + rest, 1):
            doc.layouts.get(name).dxf.taborder = place


def set_paper(layout: Paperspace, paper: Point) -> None:
    """Not `page_setup`, which would delete the viewports."""
    width, height = paper
    size = next(
        (f"ISO_full_bleed_{name}" for name, each in PAPERS.items() if each == paper),
        "UserDefinedMetric",
    )
    layout.dxf.paper_size = f"{size}_({width:.2f}_x_{height:.2f}_MM)"
    layout.dxf.paper_width, layout.dxf.paper_height = paper
    layout.reset_paper_limits()
    if main := layout.main_viewport():
        main.dxf.center = main.dxf.view_center_point = width / 2, height / 2
        main.dxf.width, main.dxf.height, main.dxf.view_height = (
            1.1 * width,
            1.1 * height,
            1.1 * height,
        )
    layout.reset_extents((0, 0, 0), (width, height, 0))


def remove_if_empty(doc: Drawing, layout: Paperspace) -> bool:
    """A sheet that the set no longer has stays if the drafter has anything on it."""
    if any(each.dxftype() != "VIEWPORT" or each.dxf.id != 1 for each in layout):
        return False
    doc.layouts.delete(layout.name)
    return True


def _unused(doc: Drawing, name: str) -> str:
    taken = {each.upper() for each in doc.layouts.names()}
    tries = (name if number == 1 else f"{name} ({number})" for number in range(1, len(taken) + 2))
    return next(each for each in tries if each.upper() not in taken)
