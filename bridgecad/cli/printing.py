"""Results as the terminal shows them."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import click

from bridgecad.core.check import Check, shown_ratio
from bridgecad.core.result import Result
from bridgecad.core.units import figure


def print_checks(checks: Sequence[Check]) -> None:
    rows = [("", "Ratio", "Check", "Demand", "Capacity", "Unit", "At (m)", "")]
    rows += [
        (
            "ok" if c.ok else "FAIL",
            f"{shown_ratio(c):.2f}",
            c.id,
            figure(c.demand),
            figure(c.capacity),
            c.unit,
            f"{c.station_m:.1f}",
            c.title,
        )
        for c in checks
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            f"{cell:{side}{width}}"
            for cell, side, width in zip(row, "<><>><><", widths, strict=True)
        )
        click.secho("  ".join(cells).rstrip(), fg="red" if row[0] == "FAIL" else None)


def print_remarks(result: Result) -> None:
    for heading, items in (
        ("Overridden", result.overrides),
        ("Advice", result.advice),
        ("Not checked", result.not_checked),
    ):
        if items:
            click.echo(f"\n{heading}:\n" + "\n".join(f"  - {item}" for item in items))


def print_verdict(name: str, result: Result) -> None:
    failed, count = sum(not check.ok for check in result.checks), len(result.checks)
    verdict = f"all {count} checks pass" if result.ok else f"{failed} of {count} checks FAIL"
    click.secho(f"{name}: {verdict}", fg="green" if result.ok else "red", bold=True)


def print_outcome(name: str, result: Result, changes: Sequence[str]) -> None:
    """The checks that fail, the verdict, and what was done to the drawing."""
    if not result.ok:
        print_checks([each for each in result.checks if not each.ok])
    print_verdict(name, result)
    for change in changes:
        click.secho(f"  {change}", fg="yellow" if change.startswith("conflict") else None)


@contextmanager
def showing_progress(name: str) -> Iterator[Callable[[str], None]]:
    """A spinner that names the current step, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status(Text(name)) as status:
        yield lambda step: status.update(Text(f"{name}: {step}"))
