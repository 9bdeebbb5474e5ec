"""A validated design, and the messages for one that is not valid."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo

from bridgecad.bridges import TYPES, bridge_type
from bridgecad.bridges.interface import BridgeType
from bridgecad.core.errors import DesignError, Problem
from bridgecad.core.schema import DesignFile, spelling
from bridgecad.workflow.design_text import read_tables, respell

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

FORMAT = 1
_MOST_PROBLEMS = 50


@dataclass(frozen=True)
class Design:
    """A valid design. Get one from `bridgecad.load`; `name` is the stem of its file."""

    name: str
    _source: str = field(repr=False)
    _tables: dict[str, Any] = field(repr=False, hash=False)
    _type: BridgeType = field(repr=False, compare=False)
    _keys: DesignFile = field(repr=False, compare=False)

    def replace(self, changes: Mapping[str, object]) -> Design:
        """A copy with other values, by dotted key. None puts a key back to its default.

        List items count from 0: "prestress.rows[0].strands" or "prestress.rows.0.strands".
        """
        problems: list[Problem] = []
        tables = respell(self._tables, "", problems)
        for key, value in changes.items():
            try:
                _assign(tables, key, respell(value, key, problems))
            except (LookupError, TypeError, ValueError, AttributeError):
                problems.append(
                    Problem(key, "names no place in the design; list items count from 0")
                )
        if problems:
            raise DesignError(self._source, problems)
        return _validate(tables, self._source, self.name)


def load(path: str | os.PathLike[str]) -> Design:
    """Reads a design file. Raises DesignError with everything that is wrong in it."""
    file = Path(path)
    return _validate(read_tables(file), str(file), file.stem)


def _assign(tables: dict[str, Any], key: str, value: object) -> None:
    *parents, last = map(spelling, re.findall(r"[^.\[\]]+", key))
    node: Any = tables
    for part in parents:
        node = node[int(part)] if isinstance(node, list) else node.setdefault(part, {})
    if isinstance(node, list):
        node[int(last)] = value
    elif value is None:
        node.pop(last, None)
    else:
        node[last] = value


def _validate(tables: dict[str, Any], source: str, name: str) -> Design:
    version = tables.get("format")
    if type(version) is int and version > FORMAT:
        remedy = f"is newer than this bridgecad, which reads format {FORMAT}: upgrade bridgecad"
        raise DesignError(source, [Problem("format", remedy, version)])
    bridge = tables.get("bridge")
    asked = bridge.get("type") if isinstance(bridge, dict) else None
    if not isinstance(asked, str) or spelling(asked) not in TYPES:
        choices = " or ".join(f'"{each}"' for each in TYPES)
        remedy = (
            f"must be {choices}" if asked else f"is missing: add type = {choices} under [bridge]"
        )
        raise DesignError(source, [Problem("bridge.type", remedy, asked)])

    kind = bridge_type(spelling(asked))
    try:
        keys = kind.keys.model_validate(tables)
    except ValidationError as error:
        problems = list(_problems(kind.keys, error.errors()))
    else:
        problems = kind.problems(keys)
    if len(problems) > _MOST_PROBLEMS:
        rest = Problem("", f"and {len(problems) - _MOST_PROBLEMS} more: put these right first")
        problems = [*problems[:_MOST_PROBLEMS], rest]
    if problems:
        raise DesignError(source, problems)
    return Design(name, source, tables, kind, keys)


def _problems(model: type[BaseModel], errors: Sequence[ErrorDetails]) -> Iterator[Problem]:
    places = [error["loc"] for error in errors]
    for error in errors:
        place, value = error["loc"], error["input"]
        # A list whose items are all wrong is also reported as too short, which would mislead.
        if error["type"] == "too_short" and any(p[: len(place)] == place != p for p in places):
            continue
        key = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in place).lstrip(".")
        plain = error["type"] != "missing" and not isinstance(value, dict)
        yield Problem(key, _remedy(model, error), value if plain else None)


def table_model(annotation: Any) -> type[BaseModel] | None:
    """The table that a key holds, alone, optionally or in a list; None for a plain value."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_model, get_args(annotation))), None)


def all_keys(model: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    for name, info in model.model_fields.items():
        yield prefix + name, info
        if inner := table_model(info.annotation):
            yield from all_keys(inner, f"{prefix}{name}.")


def _remedy(model: type[BaseModel], error: ErrorDetails) -> str:
    names = [part for part in error["loc"] if isinstance(part, str)]
    known, context = dict(all_keys(model)), error.get("ctx", {})
    info = known.get(".".join(names))
    match error["type"]:
        case "extra_forbidden":
            return f"is not a known key: {_suggestion(names, list(known))}"
        case "missing":
            return (
                f"is missing: add it ({info.description})"
                if info and info.description
                else "is missing: add it"
            )
        case "greater_than_equal" | "less_than_equal":
            return _range_remedy(names[-1], error["input"], context)
        case "finite_number":
            return "must be a finite number"
        case "float_parsing" | "float_type":
            return "must be a number, in the unit that ends the key"
        case "int_parsing" | "int_type" | "int_from_float" | "int_parsing_size":
            return "must be a whole number"
        case "string_type":
            return 'must be text in quotes, as in "text"'
        case "string_too_long":
            return (
                f"is too long for the title block: use at most {context['max_length']} characters"
            )
        case "literal_error":
            return f"must be {context['expected']}"
        case "tuple_type":
            table = info and table_model(info.annotation)
            return (
                f"must be tables, each headed [[{'.'.join(names)}]]"
                if table
                else "must be a list, as in [40.0]"
            )
        case "model_type":
            return f"must be a table: write [{'.'.join(names)}] with its keys under it"
        case "too_short":
            return "is empty: give at least one"
        case "too_long":
            return f"has too many items: give at most {context['max_length']}"
        case _:
            return error["msg"].removeprefix("Value error, ")


def _suggestion(names: list[str], known: list[str]) -> str:
    table = ".".join(names[:-1])
    beside = [key.rpartition(".")[2] for key in known if key.rpartition(".")[0] == table]
    elsewhere = [key for key in known if key.rpartition(".")[2] == names[-1]]
    if elsewhere:
        return (
            f"it belongs under [{elsewhere[0].rpartition('.')[0]}]"
            if "." in elsewhere[0]
            else "put it above the first table"
        )
    nearest = difflib.get_close_matches(names[-1][:100], beside, n=1, cutoff=0.5)
    return f"did you mean {nearest[0]}?" if nearest else f"use one of {', '.join(beside)}"


def _range_remedy(key: str, value: Any, limits: Mapping[str, Any]) -> str:
    too_small = "ge" in limits
    limit = limits["ge" if too_small else "le"]
    remedy = f"must be at {'least' if too_small else 'most'} {limit:g}"
    if too_small and key.endswith("_mm") and 0 < float(value) <= limit / 10:
        return f"{remedy} mm: if that is metres, write {float(value) * 1000:g}"
    if not too_small and key.endswith("_m") and "_per_" not in key and float(value) >= 1000:
        return f"{remedy} m: if that is millimetres, write {float(value) / 1000:g}"
    if key in ("fc_mpa", "fci_mpa") and not too_small:
        return f'{remedy} MPa: for a cube grade, write "K-{float(value):g}"'
    return remedy
