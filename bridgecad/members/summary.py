"""The checks as the first sheet of any bridge shows them."""

from collections.abc import Sequence

from bridgecad.core.check import Check, shown_ratio
from bridgecad.core.language import tr
from bridgecad.core.table import Cell, Figure, Notes, Table
from bridgecad.core.units import figure

# Worth a line even when a detailing rule of the same family comes nearer to its limit.
_ALWAYS = (
    "flexure.strength",
    "shear.strength",
    "stress.service.bottom.tension",
    "anchorage.bearing",
)


def _family(check: Check) -> str:
    parts = check.id.split(".")
    return ".".join(parts[:2]) if parts[0] == "stress" else parts[0]


def checks_by_family(checks: Sequence[Check]) -> Table:
    """The worst check of each family, and every one that fails."""
    seen: set[str] = set()
    rows: dict[str, list[Cell]] = {}
    for check in sorted(checks, key=lambda each: -each.ratio):
        if not check.ok or _family(check) not in seen or check.id in _ALWAYS:
            seen.add(_family(check))
            unit = f" {check.unit}" if check.unit else ""
            sides = f"{figure(check.demand, 3)} / {figure(check.capacity, 3)}{unit}"
            rows[check.id] = [
                check.title,
                sides,
                Figure(shown_ratio(check), 2),
                tr("OK") if check.ok else tr("FAILS"),
            ]
    headers = (tr("Check"), tr("Demand / capacity"), tr("Ratio"), tr("Result"))
    note = tr(
        "The worst of each kind, out of {count} checks. A ratio above 1 fails.", count=len(checks)
    )
    return Table(
        "check-summary", tr("Summary of the checks"), headers, list(rows.values()), note, list(rows)
    )


def not_checked(items: Sequence[str]) -> Notes:
    return Notes("not-checked", tr("Not checked"), items)
