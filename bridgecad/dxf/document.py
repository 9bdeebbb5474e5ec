"""An empty document for a drawing set, and any document as bytes."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing

_metadata_lock = threading.RLock()


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """ezdxf stamps the time and fresh GUIDs into a file unless this process-wide option is on."""
    with _metadata_lock:
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before


def empty_document() -> Drawing:
    with _fixed_metadata():
        doc = ezdxf.new("R2013", units=ezdxf.units.MM)
    # Dashes are scaled on each entity, so they look the same in model space and on paper.
    doc.header["$PSLTSCALE"] = 0
    doc.header["$LWDISPLAY"] = 1
    return doc


def to_bytes(doc: Drawing, binary: bool = False) -> bytes:
    """A new document gives the same bytes every time. One that was read keeps its own history."""
    if doc.loaded_dxfversion:
        return _written(doc, binary)
    # ezdxf registers classes in the order of a set, which changes from run to run.
    doc.classes.add_required_classes(doc.dxfversion)
    doc.classes.classes = type(doc.classes.classes)(sorted(doc.classes.classes.items()))
    with _fixed_metadata():
        return _written(doc, binary)


def _written(doc: Drawing, binary: bool) -> bytes:
    if binary:
        raw = io.BytesIO()
        doc.write(raw, "bin")
        return raw.getvalue()
    text = io.StringIO()
    doc.write(text)
    return doc.encode(text.getvalue())
