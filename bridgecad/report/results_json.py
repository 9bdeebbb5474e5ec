"""results.json: the result for programs to read."""

import json
import math

from bridgecad.core.result import Result

FORMAT = 1
_FIELDS = (
    "id",
    "title",
    "clause",
    "demand",
    "capacity",
    "unit",
    "ratio",
    "ok",
    "station_m",
    "confirmed",
)


def results_json(result: Result) -> str:
    document = {
        "format": FORMAT,
        "ok": result.ok,
        "checks": [
            {name: _plain(getattr(check, name)) for name in _FIELDS} for check in result.checks
        ],
        "values": {key: _plain(value) for key, value in result.values.items()},
        "not_checked": result.not_checked,
        "advice": result.advice,
        "overrides": result.overrides,
    }
    # Pure ASCII, so that it survives any console's code page.
    return json.dumps(document, indent=2, allow_nan=False) + "\n"


def _plain(value: object) -> object:
    """Ten figures, which hides the last bits that differ from one processor to another."""
    if isinstance(value, float):
        return float(f"{value:.10g}") + 0.0 if math.isfinite(value) else None
    return value
