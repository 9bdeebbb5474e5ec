"""The commands: parse, call the API, print."""

import gc
import os

from bridgecad.cli.commands import commands


def main() -> None:
    # A run is short and keeps nearly all that it makes, so frequent collection only costs time.
    gc.set_threshold(500_000)
    # Otherwise pydantic reads the metadata of every installed package, looking for plug-ins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    try:
        commands(prog_name="bridgecad")
    finally:
        gc.freeze()
