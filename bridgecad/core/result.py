"""The outcome of checking a design."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from bridgecad.core.check import Check


@dataclass(frozen=True)
class Result:
    """`checks` are sorted worst first. `values` has dotted keys that end in their unit.

    `ok` speaks only for `checks`: `not_checked` lists what is left to the engineer.
    `changes` is what a build did to the drawing, in words for people.
    """

    checks: tuple[Check, ...]
    values: Mapping[str, float]
    not_checked: tuple[str, ...]
    advice: tuple[str, ...]
    overrides: tuple[str, ...]
    _design: Any = field(repr=False, compare=False)
    _bridge: Any = field(repr=False, compare=False)
    changes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)
