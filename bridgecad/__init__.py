"""From one design file to a checked, dimensioned DXF drawing set for a bridge.

Only the names exported here and by `bridgecad.plugin` are public. The rest may change.
"""

from bridgecad.core.check import Check
from bridgecad.core.errors import BridgecadError, DesignError
from bridgecad.core.result import Result
from bridgecad.workflow.build import build
from bridgecad.workflow.check import check
from bridgecad.workflow.design import Design, load
from bridgecad.workflow.insert import insert

__all__ = [
    "BridgecadError",
    "Check",
    "Design",
    "DesignError",
    "Result",
    "build",
    "check",
    "insert",
    "load",
]
