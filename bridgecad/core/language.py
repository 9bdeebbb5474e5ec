"""The one route by which text reaches sheets, reports and results."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

_current: ContextVar[str] = ContextVar("language", default="en")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def tr(english: str, /, **fields: object) -> str:
    """`english` in the current language, with its {fields} filled in."""
    text = translations(_current.get()).get(english, english)
    return text.format(**fields) if fields else text


def phrase(english: str) -> str:
    """Marks text for the translation table where it is defined before a language is chosen."""
    return english


@cache
def translations(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    table = Path(__file__).with_name(f"translations_{language}.toml")
    return tomllib.loads(table.read_text(encoding="utf-8"))
