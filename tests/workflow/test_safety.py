"""Whatever goes wrong during a rebuild, the drafter's file stays whole."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import ezdxf
import pytest

import bridgecad
from bridgecad.workflow import build as building
from bridgecad.workflow.guarded_drawing import GuardedDrawing, guarding
from tests.editing import AFTER, BEFORE

REBUILD = """
import os, sys, bridgecad
from tests.editing import AFTER
{}
bridgecad.build(AFTER, sys.argv[1])
"""


def refused(desk, words):
    before = desk.contents()
    with pytest.raises(bridgecad.BridgecadError, match=words):
        bridgecad.build(AFTER, desk.folder)
    assert desk.contents() == before


def elsewhere(desk, preparation):
    command = [sys.executable, "-c", REBUILD.format(preparation), desk.folder]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)


def test_the_old_file_is_kept_as_a_backup(desk):
    old = desk.path.read_bytes()
    desk.path.with_suffix(".pdf").write_bytes(b"plotted earlier")
    desk.rebuild()
    assert desk.path.with_suffix(".1.bak").read_bytes() == old != desk.path.read_bytes()
    assert "box_single_cell.1.bak" in desk.changes
    assert "pdf is now out of date" in desk.changes


def test_ten_backups_are_kept_and_every_file_that_was_replaced(tmp_path):
    path = tmp_path / "a [1].dxf"
    path.write_bytes(b"theirs")
    for number in range(14):
        GuardedDrawing(path, path.read_bytes()).save(b"%d" % number, {}, replacing=number == 0)
    kept = {each.read_bytes() for each in tmp_path.glob("*.bak")}
    assert kept == {b"theirs", *(b"%d" % number for number in range(3, 13))}


def test_a_kill_in_mid_write(desk):
    old = desk.path.read_bytes()
    killed = elsewhere(
        desk, "calls = []; os.fsync = lambda _: os._exit(9) if calls else calls.append(1)"
    )
    assert killed.returncode == 9
    assert list(desk.path.parent.glob(".*.tmp"))
    assert desk.path.read_bytes() == old
    desk.rebuild()
    assert not list(desk.path.parent.glob(".*.tmp"))


def test_a_full_disk(desk, monkeypatch):
    def fill_up(descriptor, calls=[]):  # noqa: B006
        calls.append(descriptor)
        if len(calls) == 3:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fill_up)
    refused(desk, "disk has room")


def test_two_builds_at_once(desk):
    before = desk.contents()
    with guarding(desk.path):
        second = elsewhere(desk, "")
    assert "is being written by another bridgecad" in second.stderr
    assert desk.contents() == before


def test_a_file_that_autocad_has_open(desk):
    desk.path.with_suffix(".dwl").write_text("drafter")
    refused(desk, "is open in AutoCAD: close it")


def test_a_file_that_windows_has_locked(desk, monkeypatch):
    opening = Path.open

    def sharing_violation(path, mode="r", *others, **options):
        if path == desk.path and mode != "rb":
            raise PermissionError(errno.EACCES, "in use by another process")
        return opening(path, mode, *others, **options)

    monkeypatch.setattr(Path, "open", sharing_violation)
    refused(desk, "close it in the program that has it open")


def test_a_save_by_the_drafter_during_the_build(desk, monkeypatch):
    def save_meanwhile(result):
        desk.path.write_bytes(b"newer work")
        return {}

    monkeypatch.setattr(building, "_documents", save_meanwhile)
    with pytest.raises(bridgecad.BridgecadError, match="saved by another program"):
        bridgecad.build(AFTER, desk.folder)
    assert desk.path.read_bytes() == b"newer work"


def cut_short(desk):
    desk.path.write_bytes(desk.path.read_bytes()[:400_000])


def not_ours(desk):
    ezdxf.new().saveas(desk.path)


def without_tags(desk, layouts=None):
    doc = desk.open()
    for layout in doc.layouts if layouts is None else [doc.modelspace()]:
        for entity in layout:
            entity.discard_xdata("BRIDGECAD")
    desk.save()


def without_record(desk):
    desk.open().rootdict.discard("BRIDGECAD")
    desk.save()


def with_spoilt_record(desk):
    desk.open().rootdict["BRIDGECAD"].reset([(70, 1), (1, "AAAA")])
    desk.save()


def from_the_future(desk):
    desk.open().rootdict["BRIDGECAD"].reset([(70, 2)])
    desk.save()


def as_r12(desk):
    desk.open().dxfversion = "R12"
    desk.save()


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (cut_short, "damaged"),
        (lambda desk: desk.path.write_bytes(b""), "damaged"),
        (not_ours, "not made by bridgecad"),
        (without_tags, "lost its tags"),
        (lambda desk: without_tags(desk, "model"), "lost its tags"),
        (without_record, "lost its tags"),
        (with_spoilt_record, "damaged bridgecad record"),
        (from_the_future, "upgrade bridgecad"),
        (as_r12, "older than 2000"),
    ],
    ids=lambda each: getattr(each, "__name__", ""),
)
def test_a_file_that_cannot_be_merged_is_not_overwritten(desk, spoil, words):
    spoil(desk)
    refused(desk, f"{words}.*--force")


def test_force_starts_afresh_and_keeps_what_was_there(desk):
    new = desk.path.read_bytes()
    desk.path.write_bytes(b"not a drawing")
    desk.rebuild(BEFORE, force=True)
    assert desk.path.read_bytes() == new
    assert desk.path.with_suffix(".replaced.1.bak").read_bytes() == b"not a drawing"
