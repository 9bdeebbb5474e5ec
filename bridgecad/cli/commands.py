"""The command line. Exit status: 0 all checks pass, 1 one fails, 2 bad input or nothing written."""

import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from bridgecad.bridges import TYPES
from bridgecad.cli.printing import print_checks, print_remarks, print_verdict, showing_progress
from bridgecad.core.errors import BridgecadError
from bridgecad.report.results_json import results_json
from bridgecad.workflow.build import build_package
from bridgecad.workflow.check import check
from bridgecad.workflow.design import Design, load
from bridgecad.workflow.new import new_design

_PATH = click.Path(path_type=Path, readable=False)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A Windows pipe cannot encode every symbol, and that is no reason to stop.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except BridgecadError as error:
            click.echo(str(error), err=True)
            ctx.exit(2)


@click.group(cls=_Commands)
@click.version_option(package_name="bridgecad")
def commands() -> None:
    """Checks a bridge from one design file, and draws it as a DXF set.

    Exit status: 0 if all checks pass, 1 if one fails, 2 for bad input or if nothing was written.
    """


@commands.command("new")
@click.argument("kind", metavar="TYPE", type=click.Choice(list(TYPES)))
@click.argument("file", type=_PATH, required=False)
def new_command(kind: str, file: Path | None) -> None:
    """Write a commented design file that passes. FILE is TYPE.toml by default."""
    path = file or Path(f"{kind}.toml")
    new_design(kind, path)
    click.echo(f"Wrote {path}. Edit it, then run: bridgecad build {path}")


@commands.command("check")
@click.argument("design", type=_PATH)
@click.option("--json", "as_json", is_flag=True, help="Print results.json and nothing else.")
def check_command(design: Path, as_json: bool) -> None:
    """Print the checks of DESIGN, worst first."""
    result = check(load(design))
    if as_json:
        click.echo(results_json(result), nl=False)
    else:
        print_checks(result.checks)
        print_remarks(result)
        click.echo()
        print_verdict(design.stem, result)
    sys.exit(0 if result.ok else 1)


@commands.command("build")
@click.argument("designs", metavar="DESIGN...", type=_PATH, nargs=-1, required=True)
@click.option(
    "-o",
    "--output",
    type=_PATH,
    default="output",
    metavar="DIR",
    help="Where builds go.",
    show_default=True,
)
@click.option("--pdf", is_flag=True, help="Also plot the sheets to NAME.pdf.")
@click.option(
    "--language",
    type=click.Choice(["en", "id"], case_sensitive=False),
    help="In place of the design's language.",
)
def build_command(designs: Sequence[Path], output: Path, pdf: bool, language: str | None) -> None:
    """Check and draw each DESIGN into DIR/NAME/. A failing design is drawn and stamped."""
    passed = True
    for design in _load_all(designs):
        with showing_progress(design.name) as progress:
            result = build_package(design, output, pdf, language, progress)
        if not result.ok:
            print_checks([each for each in result.checks if not each.ok])
        print_verdict(design.name, result)
        click.echo(f"Wrote {output / design.name}")
        passed &= result.ok
    sys.exit(0 if passed else 1)


def _load_all(paths: Sequence[Path]) -> list[Design]:
    """Reads every file before any is built, so that bad input changes nothing."""
    designs: dict[str, Design] = {}
    messages = []
    for path in dict.fromkeys(paths):
        try:
            # Windows would put Bridge and bridge in one folder.
            if designs.setdefault(path.stem.casefold(), design := load(path)) is not design:
                messages.append(f"{path}: would be built over another {path.name}: rename one")
        except BridgecadError as error:
            messages.append(str(error))
    if messages:
        raise BridgecadError("\n".join(messages))
    return list(designs.values())
