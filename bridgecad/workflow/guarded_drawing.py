"""A DXF file that may hold a drafter's work: locked while it is updated, and backed up first."""

import getpass
import glob
import hashlib
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from bridgecad.core.errors import BridgecadError
from bridgecad.workflow.files import write_all

BACKUPS = 10


@dataclass(frozen=True)
class GuardedDrawing:
    """`original` is the file as it was found, or None if there was none."""

    path: Path
    original: bytes | None

    @property
    def is_binary(self) -> bool:
        return (self.original or b"").startswith(b"AutoCAD Binary DXF")

    def save(
        self, content: bytes | None, others: Mapping[Path, bytes], replacing: bool = False
    ) -> Path | None:
        """Writes all or nothing, and gives the backup's path. No `content` leaves the drawing be.

        With `replacing`, the old file was not merged into the new, so its backup is never pruned.
        """
        if content is None or content == self.original:
            write_all(others)
            return None
        self._refuse_if_open()
        stem = f"{self.path.stem}.replaced" if replacing else self.path.stem
        earlier = self._backups(stem)
        backup = self.path.with_name(f"{stem}.{max(earlier, default=0) + 1}.bak")
        files = {} if self.original is None else {backup: self.original}
        write_all({**files, self.path: content, **others}, self._refuse_if_changed)
        for number in sorted(earlier)[: 1 - BACKUPS] if not replacing else ():
            with suppress(OSError):
                earlier[number].unlink()
        return backup if files else None

    def _backups(self, stem: str) -> dict[int, Path]:
        pattern = re.compile(rf"{re.escape(stem)}\.(\d+)\.bak")
        return {
            int(found[1]): path
            for path in self.path.parent.glob("*.bak")
            if (found := pattern.fullmatch(path.name))
        }

    def _refuse_if_open(self) -> None:
        """AutoCAD would save its own copy over ours. These files show that it has it open."""
        for marker in (self.path.with_suffix(each) for each in (".dwl", ".dwl2")):
            if marker.exists():
                raise BridgecadError(
                    f"{self.path}: is open in AutoCAD: close it, or "
                    f"delete {marker.name} if it is not"
                )

    def _refuse_if_changed(self) -> None:
        if _read(self.path) != self.original:
            raise BridgecadError(
                f"{self.path}: was saved by another program meanwhile: run this again"
            )


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        remedy = "close it in the program that has it open, or choose another folder"
        raise BridgecadError(f"{path}: cannot be read ({error.strerror}): {remedy}") from None


@contextmanager
def guarding(path: Path, tidy: bool = True) -> Iterator[GuardedDrawing]:
    """The system frees the lock of a process that is killed, so none is ever left stale."""
    user = ""
    with suppress(OSError, KeyError):
        user = getpass.getuser()
    name = hashlib.sha256(
        f"{user} {path.resolve()}".casefold().encode(errors="replace")
    ).hexdigest()[:16]
    lock = FileLock(Path(tempfile.gettempdir(), f"bridgecad-{name}.lock"))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise BridgecadError(
            f"{path}: is being written by another bridgecad: wait for it, then run this again"
        ) from None
    except OSError as error:
        raise BridgecadError(
            f"{lock.lock_file}: cannot be written ({error.strerror}): free the temporary folder"
        ) from None
    try:
        # What a killed run left half written.
        for left_over in (
            path.parent.glob(f".{glob.escape(path.stem[:90])}*.????????.tmp") if tidy else ()
        ):
            with suppress(OSError):
                left_over.unlink()
        yield GuardedDrawing(path, _read(path))
    finally:
        lock.release()
