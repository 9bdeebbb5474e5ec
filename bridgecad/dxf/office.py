"""An office's own look: its template drawing, the names it uses, and its blocks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ezdxf.document import Drawing

from bridgecad.drafting.layers import Layer
from bridgecad.drafting.stationery import Stationery
from bridgecad.dxf import library
from bridgecad.dxf.library import BlockSource


@dataclass(frozen=True)
class Office:
    """The defaults give bridgecad's own look. `signature` changes whenever the template does.

    `fields` maps bridgecad's title block tags to the office's. `sources` says where the template
    and the blocks are, from the drawing's folder.
    """

    template: Drawing | None = None
    stationery: Stationery | None = None
    text_style: str = ""
    dimension_style: str = ""
    layers: Mapping[Layer, str] = field(default_factory=dict)
    fields: Mapping[str, str] = field(default_factory=dict)
    blocks: Mapping[str, BlockSource] = field(default_factory=dict)
    signature: str = ""
    sources: Mapping[str, str] = field(default_factory=dict)

    def block(self, name: str) -> BlockSource:
        return self.blocks.get(name) or library.shipped(name)


def own_blocks(folder: Path) -> dict[str, BlockSource]:
    """The files in `folder` that are named like the library's."""
    files = {
        path.stem.lower(): path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() == ".dxf"
    }
    return {name: library.from_file(name, files[name]) for name in library.names() if name in files}
