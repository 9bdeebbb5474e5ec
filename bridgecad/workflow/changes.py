"""Says in words what a build or an insertion did to a drawing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bridgecad.dxf.drawing_set import Update
    from bridgecad.dxf.merge import Outcome


def describe_update(update: Update, inputs: Mapping[str, str]) -> Iterator[str]:
    if update.before is None:
        yield "new drawing"
    else:
        before = update.before.inputs
        for key in dict.fromkeys([*inputs, *before]):
            if before.get(key) != inputs.get(key):
                yield f"input {key}: {before.get(key) or 'none'} -> {inputs.get(key) or 'none'}"
        views = [name for name in update.changed if "/" not in name]
        tables = dict.fromkeys(name.partition("/")[2] for name in update.changed if "/" in name)
        for kind, names in (("views", views), ("tables", tables)):
            if names:
                yield f"{kind} changed: {', '.join(names)}"
        yield from describe_merge(update.outcome)
    yield from update.notes


def describe_merge(outcome: Outcome) -> Iterator[str]:
    for key, reason in outcome.conflicts.items():
        aside = "" if reason.startswith("was deleted") else "; yours is on layer BC-CONFLICTS"
        yield f"conflict: {key}: {reason}{aside}"
    yield from (f"stays deleted: {key}" for key in outcome.deleted)
    yield from outcome.notes
    if outcome.kept:
        yield f"edits kept: {len(outcome.kept)}"
    if not outcome.touched:
        yield "the drawing is unchanged"
