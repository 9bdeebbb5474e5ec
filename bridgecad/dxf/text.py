"""Keeps text from being read as CAD formatting codes."""

import re

# TEXT has no escape for "%%" or "\U+" that AutoCAD and other readers agree on. This character,
# the zero-width non-joiner, breaks such a code and prints nothing.
_BREAK = "\u200c"


def for_text(text: str) -> str:
    """For TEXT and ATTRIB."""
    return re.sub(r"%(?=[%<])|\\(?=[UM]\+)", rf"\g<0>{_BREAK}", text).replace("^", "^ ")


def for_mtext(text: str) -> str:
    escaped = re.sub(r"[\\{}]", r"\\\g<0>", text).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|\\(?=[UM]\+)", r"\g<0>{}", escaped)


def for_name(text: str) -> str:
    """For a layout or a table entry, where some characters are refused."""
    return re.sub(r"\s+", " ", re.sub(r'[<>\\":;?*|,=`]', " ", text.replace("/", "-"))).strip()
