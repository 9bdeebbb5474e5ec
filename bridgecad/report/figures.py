"""Charts and sections as inline SVG that also reads in black and white."""

import math

import numpy as np
from markupsafe import Markup

from bridgecad.core.document import Chart, Picture
from bridgecad.core.language import tr
from bridgecad.core.units import UNITS, Array, M, figure

_WIDTH, _HEIGHT = 720, 230
_LEFT, _RIGHT, _TOP, _BOTTOM = 66, 12, 22, 38
_COLOURS = ("#0b5394", "#e08a00", "#2e7d32", "#7b3fa0")
_WEIGHTS = (2.2, 1.2, 1.7, 0.9)
_DASHES = ("7 4", "2 3")
_LIMIT = "#b3261e"


def _ticks(low: float, high: float, about: int) -> Array:
    """Round numbers that take in the range."""
    rough = max(high - low, 1e-6) / about
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough)
    return np.arange(
        math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1 + (high == low)
    ) * float(step)


def _points(x: Array, y: Array) -> str:
    return " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(x.tolist(), y.tolist(), strict=True))


def _text(x: float, y: float, text: str, anchor: str = "middle") -> Markup:
    return Markup('<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>').format(
        x, y, anchor, text.replace("-", "−", text.startswith("-"))
    )


def _line(points: str, style: str) -> Markup:
    return Markup('<polyline points="{}" fill="none" style="{}"/>').format(points, style)


def _svg(title: str, height: float, parts: list[Markup]) -> Markup:
    frame = Markup('<svg viewBox="0 0 {} {:.0f}" role="img" aria-label="{}">{}</svg>')
    return frame.format(_WIDTH, height, title, Markup("").join(parts))


def chart(content: Chart) -> Markup:
    x = content.x / M
    curves = [
        np.nan_to_num(np.broadcast_to(each.values, x.shape)) / UNITS[content.unit][0]
        for each in content.curves
    ]
    low, high = float(np.min(curves)), float(np.max(curves))
    low = 0.0 if -high / 100 < low < 0 else low
    # Losses are a few per cent of a force, and would vanish on an axis from zero.
    rows = _ticks(low if low > 0.6 * high else min(low, 0), max(high, 0), 5)
    right, floor = _WIDTH - _RIGHT, _HEIGHT - _BOTTOM

    def across(values: Array) -> Array:
        return np.asarray(np.interp(values, (x[0], x[-1]), (_LEFT, right)))

    def up(values: Array) -> Array:
        return np.asarray(np.interp(values, (rows[0], rows[-1]), (floor, _TOP)))

    parts = [
        _text(_LEFT - 6, 11, content.unit, "end"),
        _text((_LEFT + right) / 2, _HEIGHT - 6, tr("From the first bearing line (m)")),
    ]
    for value, y in zip(rows.tolist(), up(rows).tolist(), strict=True):
        parts += [
            _line(f"{_LEFT},{y:.1f} {right},{y:.1f}", "stroke:#ddd" if value else "stroke:#555"),
            _text(_LEFT - 6, y + 4, figure(value), "end"),
        ]
    columns = _ticks(x[0], x[-1], 10)
    columns = columns[columns <= x[-1] + 1e-9]
    for value, at in zip(columns.tolist(), across(columns).tolist(), strict=True):
        parts += [
            _line(f"{at:.1f},{_TOP} {at:.1f},{floor}", "stroke:#eee"),
            _text(at, floor + 15, figure(value)),
        ]

    seen = {"value": 0, "limit": 0}
    for number, (curve, values) in enumerate(zip(content.curves, curves, strict=True)):
        turn = seen[curve.kind]
        seen[curve.kind] += 1
        style = f"stroke:{_COLOURS[turn % 4]};stroke-width:{_WEIGHTS[turn % 4]}"
        if curve.kind == "limit":
            style = f"stroke:{_LIMIT};stroke-width:1.5;stroke-dasharray:{_DASHES[turn % 2]}"
        left, y = _LEFT + number % 3 * 215, _HEIGHT + 12 + number // 3 * 17
        parts += [
            _line(_points(across(x), up(values)), style),
            _line(f"{left},{y} {left + 28},{y}", style),
            _text(left + 34, y + 4, curve.name, "start"),
        ]
    return _svg(content.title, _HEIGHT + 8 + 17 * math.ceil(len(curves) / 3), parts)


def picture(content: Picture) -> Markup:
    corners = np.vstack(content.rings)
    low, high = corners.min(axis=0), corners.max(axis=0)
    scale = float(min((_WIDTH - 220) / (high[0] - low[0]), 260 / (high[1] - low[1])))

    def place(points: Array) -> tuple[Array, Array]:
        return _WIDTH / 2 + (points[:, 0] - (low[0] + high[0]) / 2) * scale, 30 + (
            high[1] - points[:, 1]
        ) * scale

    path = " ".join(f"M{_points(*place(ring))}Z" for ring in content.rings)
    parts = [Markup('<path d="{}" fill="#dfe3e8" fill-rule="evenodd" stroke="#222"/>').format(path)]
    for x, y, diameter in zip(*place(content.holes), content.holes[:, 2], strict=True):
        parts.append(
            Markup(
                '<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="#fff" stroke="#0b5394"/>'
            ).format(x, y, diameter * scale / 2)
        )
    (left, right), (soffit, centroid) = (
        each.tolist() for each in place(np.array([low, (high[0], content.centroid)]))
    )
    parts += [
        _line(
            f"{left:.1f},14 {left:.1f},22 {left:.1f},18 {right:.1f},18 "
            f"{right:.1f},14 {right:.1f},22",
            "stroke:#555",
        ),
        _text(_WIDTH / 2, 13, f"{high[0] - low[0]:.0f} mm"),
        _line(
            f"{left - 18:.1f},30 {left - 10:.1f},30 {left - 14:.1f},30 "
            f"{left - 14:.1f},{soffit:.1f} "
            f"{left - 18:.1f},{soffit:.1f} {left - 10:.1f},{soffit:.1f}",
            "stroke:#555",
        ),
        _text(left - 20, (30 + soffit) / 2, f"{high[1] - low[1]:.0f} mm", "end"),
        _line(
            f"{left:.1f},{centroid:.1f} {right:.1f},{centroid:.1f}",
            f"stroke:{_LIMIT};stroke-dasharray:10 3 2 3",
        ),
        _text(right + 6, centroid - 3, tr("Centroid"), "start"),
        _text(right + 6, centroid + 11, f"{content.centroid:.0f} mm", "start"),
    ]
    return _svg(content.title, soffit + 8, parts)
