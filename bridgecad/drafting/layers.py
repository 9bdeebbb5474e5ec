"""The layers of a drawing set, which alone decide colour, linetype and lineweight."""

from enum import Enum

# Dash, gap, dash, gap, in plotted mm.
LINETYPES = {"BC_HIDDEN": (2.0, 1.0), "BC_CENTRE": (8.0, 1.2, 1.2, 1.2)}


class Layer(Enum):
    """Name, AutoCAD colour index, lineweight in mm, linetype."""

    CUT = ("BC-CUT", 7, 0.50)
    SEEN = ("BC-SEEN", 4, 0.25)
    HIDDEN = ("BC-HIDDEN", 8, 0.18, "BC_HIDDEN")
    CENTRE = ("BC-CENTRE", 1, 0.13, "BC_CENTRE")
    BARS = ("BC-BARS", 30, 0.35)
    TENDONS = ("BC-TENDONS", 6, 0.35)
    HARDWARE = ("BC-HARDWARE", 5, 0.25)
    HATCH = ("BC-HATCH", 8, 0.09)
    DIMENSIONS = ("BC-DIMENSIONS", 3, 0.18)
    TEXT = ("BC-TEXT", 7, 0.18)
    TITLES = ("BC-TITLES", 7, 0.35)
    MARKS = ("BC-MARKS", 7, 0.25)
    TABLES = ("BC-TABLES", 7, 0.18)
    FRAME = ("BC-FRAME", 7, 0.50)
    STAMP = ("BC-STAMP", 1, 0.50)
    REVISIONS = ("BC-REVISIONS", 1, 0.25)
    CONFLICTS = ("BC-CONFLICTS", 6, 0.25)
    VIEWPORTS = ("BC-VIEWPORTS", 9, 0.13)

    def __init__(
        self, title: str, colour: int, weight: float, linetype: str = "Continuous"
    ) -> None:
        self.title = title
        self.colour = colour
        self.weight = weight
        self.linetype = linetype

    @property
    def plots(self) -> bool:
        return self not in (Layer.VIEWPORTS, Layer.CONFLICTS)

    @property
    def structural(self) -> bool:
        """Whether it shows what was calculated, which a drafter can neither move nor delete."""
        return self.name in (
            "CUT",
            "SEEN",
            "HIDDEN",
            "BARS",
            "TENDONS",
            "HARDWARE",
            "HATCH",
            "STAMP",
        )

    @property
    def dashed(self) -> bool:
        return self.linetype in LINETYPES
