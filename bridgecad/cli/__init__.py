"""The commands: parse, call the API, print."""

from bridgecad.cli.commands import main

__all__ = ["main"]
