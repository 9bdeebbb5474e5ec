"""Runs the checks and sheets that other packages add through entry points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from importlib import metadata
from typing import TYPE_CHECKING, TypeVar

from bridgecad.core.check import Check
from bridgecad.core.errors import BridgecadError
from bridgecad.core.result import Result

if TYPE_CHECKING:
    from bridgecad.drafting.sheet import SheetPlan

Made = TypeVar("Made")
_PLUGIN_ROW = -1  # of model space, above the bridge's own views


@cache
def _installed(group: str) -> list[metadata.EntryPoint]:
    return sorted(metadata.entry_points(group=group), key=lambda point: point.name)


def _run(group: str, result: Result, kind: type[Made]) -> Iterator[tuple[str, Made]]:
    """A plug-in that breaks stops the run: a missing check would read as a pass."""
    for point in _installed(group):
        try:
            made = list(point.load()(result._design, result))
            if not all(isinstance(each, kind) for each in made):
                raise TypeError("it must give only what bridgecad.plugin makes")
        except Exception as error:
            raise _refusal(point.value, f"failed with {type(error).__name__}: {error}") from error
        yield from ((point.value, each) for each in made)


def _refusal(plugin: str, what: str) -> BridgecadError:
    return BridgecadError(f"plug-in {plugin}: {what}: mend it or uninstall its package")


def extra_checks(result: Result) -> Iterator[Check]:
    taken = {check.id for check in result.checks}
    for plugin, check in _run("bridgecad.checks", result, Check):
        if check.id in taken:
            raise _refusal(plugin, f"repeats the check id {check.id!r}")
        taken.add(check.id)
        yield check


def extra_sheets(result: Result, own: Sequence[SheetPlan]) -> list[SheetPlan]:
    from bridgecad.drafting.sheet import SheetPlan
    from bridgecad.drafting.view import View

    taken = {plan.name for plan in own} | {each.name for plan in own for each in plan.contents}
    plans, column = [], 0
    for plugin, plan in _run("bridgecad.sheets", result, SheetPlan):
        contents = []
        for content in plan.contents:
            if isinstance(content, View):
                content, column = replace(content, place=(column, _PLUGIN_ROW)), column + 1
            contents.append(content)
        for name in (plan.name, *(each.name for each in contents)):
            if name in taken:
                raise _refusal(plugin, f"repeats the name {name!r}")
            taken.add(name)
        plans.append(replace(plan, contents=contents))
    return plans
