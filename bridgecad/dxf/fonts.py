"""Makes ezdxf measure and plot with the font that ships with bridgecad."""

from functools import cache

from ezdxf.fonts import fonts

from bridgecad.drafting.lettering import FONT_FILE


@cache
def use_shipped_font() -> None:
    """Stands in for Arial on a machine that does not have it."""
    fonts.font_manager.scan_folder(FONT_FILE.parent)
    fonts.font_manager.add_synonyms({FONT_FILE.name: "arial.ttf"}, reverse=False)
