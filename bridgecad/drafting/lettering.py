"""The size of text. Heights are those of capitals, as in CAD."""

import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont

# Has Arial's widths, so that text measures the same on every machine.
FONT_FILE = Path(__file__).with_name("fonts") / "LiberationSans-Regular.ttf"

DENSE, NORMAL, HEADING, LARGE = 1.8, 2.5, 3.5, 5.0
LINE_PITCH = 5 / 3  # of the height: the spacing of MTEXT lines
DESCENT = 0.32


@cache
def _advances() -> tuple[dict[int, float], float]:
    """The width of each character, and of a full square, in capital heights."""
    with TTFont(FONT_FILE, lazy=True) as font:
        capital, widths = font["OS/2"].sCapHeight, font["hmtx"]
        known = {code: widths[name][0] / capital for code, name in font.getBestCmap().items()}
        return known, font["head"].unitsPerEm / capital


@lru_cache(maxsize=20_000)
def width(text: str, height: float) -> float:
    known, square = _advances()
    return height * sum(known.get(ord(c), 0 if unicodedata.combining(c) else square) for c in text)


def wrap(text: str, height: float, room: float) -> list[str]:
    """Lines no wider than `room`, broken at spaces, or inside a word that is too long itself."""
    if width(text, height) <= room:
        return [text]
    lines = [""]
    for word in text.split(" "):
        joined = f"{lines[-1]} {word}" if lines[-1] else word
        if width(joined, height) <= room:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for character in word:
            if lines[-1] and width(lines[-1] + character, height) > room:
                lines.append("")
            lines[-1] += character
    return lines


def block_height(lines: int, height: float) -> float:
    """From the top of the first line's capitals to the last baseline."""
    return height * (1 + LINE_PITCH * (lines - 1))
