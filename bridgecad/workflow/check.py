"""From a design to its result."""

from bridgecad.core.language import speaking
from bridgecad.core.result import Result
from bridgecad.workflow.design import Design


def check(design: Design) -> Result:
    """Models the bridge, sizes the bars that the design leaves out, and runs every check."""
    with speaking(design._keys.project.language):
        bridge = design._type.analyse(design._keys)
        return Result(
            checks=tuple(sorted(bridge.checks, key=lambda each: -each.ratio)),
            values=bridge.values(),
            not_checked=tuple(bridge.not_checked()),
            advice=tuple(bridge.advice()),
            overrides=tuple(bridge.overrides()),
            _design=design,
            _bridge=bridge,
        )
