"""Writes files so that a failure leaves what was there."""

import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from bridgecad.core.errors import BridgecadError


def write_all(files: Mapping[Path, bytes]) -> None:
    """Every file is written beside its target before the first is put in place."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                # Finds a file that is locked or read-only while nothing has changed yet.
                with path.open("r+b") as existing:
                    if existing.read() == content:
                        continue
            staged[path] = path.with_name(f".{secrets.token_hex(6)}.tmp")
            with staged[path].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for path, temporary in staged.items():
            temporary.replace(path)
    except OSError as error:
        raise BridgecadError(
            f"{path}: cannot be written ({error.strerror}): {_remedy(error)}"
        ) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def _remedy(error: OSError) -> str:
    if isinstance(error, PermissionError):
        return "close it in the program that has it open, or choose another folder"
    if isinstance(error, FileExistsError | NotADirectoryError | IsADirectoryError):
        return "a file and a folder have the same name; rename one or choose another folder"
    return "check that the disk has room, or choose another folder"
