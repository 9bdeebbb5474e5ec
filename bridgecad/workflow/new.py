"""Starts a design file."""

from pathlib import Path

from bridgecad.bridges import bridge_type
from bridgecad.core.errors import BridgecadError
from bridgecad.workflow.files import write_all


def new_design(kind: str, path: Path) -> None:
    if path.exists():
        raise BridgecadError(f"{path}: exists already: give another name, or remove it first")
    write_all({path: bridge_type(kind).starter.read_bytes()})
