"""The commands: parse, call the API, print."""

import gc
import os


def main() -> None:
    # A run is short and keeps nearly all that it makes, so frequent collection only costs time.
    gc.set_threshold(500_000)
    # Otherwise pydantic reads the metadata of every installed package, looking for plug-ins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # No array here is large enough for threads to repay their start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from bridgecad.cli.commands import commands

    try:
        commands(prog_name="bridgecad")
    finally:
        # Spares the collector a last walk over everything as Python exits.
        gc.freeze()
