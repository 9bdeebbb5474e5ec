"""Checks the trapezoidal box at several depths, and draws the shallowest that passes."""

from pathlib import Path

import bridgecad

design = bridgecad.load(Path(__file__).with_name("box_trapezoidal.toml"))
for depth in range(3800, 4500, 100):
    trial = design.replace({"girder.section.depth_mm": depth})
    result = bridgecad.check(trial)
    print(depth, "passes" if result.ok else f"fails {result.checks[0].id}")
    if result.ok:
        bridgecad.build(trial, "output")
        break
