"""Writes the pages that come from the code: run it after changing a design key or a check."""

import json
from pathlib import Path
from typing import Literal, get_args, get_origin

import bridgecad
from bridgecad.bridges import bridge_type
from bridgecad.workflow.validation import table_model

DOCS = Path(__file__).parent
KEYS = bridge_type("box_girder").keys
NOTICE = "<!-- Written by docs/generate.py. -->"


def schema() -> str:
    def for_editors(node):
        """TOML has no null, and the limits stand once more under JSON Schema's own names."""
        if isinstance(node, list):
            return [for_editors(item) for item in node if item != {"type": "null"}]
        if not isinstance(node, dict):
            return node
        dropped = ("ge", "le", "title")
        return {k: for_editors(v) for k, v in node.items() if k not in dropped and v is not None}

    document = for_editors(KEYS.model_json_schema())
    for key in ("fc_mpa", "fci_mpa"):
        strength = document["$defs"]["GirderKeys"]["properties"][key]
        strength |= {"type": ["number", "string"], "pattern": "^K-[0-9]+$"}
    girder = document["$defs"]["GirderKeys"]
    girder["required"].remove("section")
    girder["oneOf"] = [{"required": ["section"]}, {"required": ["outline"]}]
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "bridgecad design"}
    return json.dumps(head | document, indent=1, ensure_ascii=False) + "\n"


def key_tables(model, heading: str, prefix: str = "") -> list[str]:
    lines = [f"## {heading}", "", model.__doc__, "", "| Key | Meaning | Allowed | Default |"]
    lines.append("|---|---|---|---|")
    inner = []
    for name, field in model.model_fields.items():
        table, limits = table_model(field.annotation), field.json_schema_extra
        allowed = f"{limits['minimum']:.10g} to {limits['maximum']:.10g}" if limits else ""
        if table and table.__name__ == "Bars":
            allowed = "[bars](design-file.md#bars)"
        elif table:
            many = get_origin(field.annotation) is tuple
            title = f"`[[{prefix}{name}]]`" if many else f"`[{prefix}{name}]`"
            inner += key_tables(table, title, f"{prefix}{name}.")
            continue
        elif get_origin(field.annotation) is Literal:
            allowed = ", ".join(f'`"{choice}"`' for choice in get_args(field.annotation))
        elif field.annotation is str:
            allowed = f"{field.metadata[0].max_length} characters"
        default = "calculated" if field.default is None else json.dumps(field.default, default=str)
        default = "**required**" if field.is_required() else default
        lines.append(f"| `{name}` | {field.description} | {allowed} | {default} |")
    return [*lines, "", *inner]


def design_keys() -> str:
    return "\n".join([NOTICE, "# Design keys", "", *key_tables(KEYS, "Top of the file")])


def check_list() -> str:
    result = bridgecad.check(bridgecad.load(DOCS.parent / "examples" / "box_trapezoidal.toml"))
    lines = [NOTICE, "# List of checks", ""]
    lines += ["[Code basis](checks.md) gives the rules and explains the marks Q and U.", ""]
    lines += ["| Id | Check | Provision | Mark |", "|---|---|---|---|"]
    for check in sorted(result.checks, key=lambda each: each.id):
        lines.append(f"| `{check.id}` | {check.title} | {check.clause} | {'UQ'[check.confirmed]} |")
    lines += ["", "## Not checked", "", *(f"- {item}" for item in result.not_checked)]
    lines += ["", "## Assumed", "", *(f"- {item}" for item in result._bridge.assumptions())]
    return "\n".join([*lines, ""])


PAGES = {"design.schema.json": schema, "design-keys.md": design_keys, "check-list.md": check_list}

if __name__ == "__main__":
    for name, write in PAGES.items():
        (DOCS / name).write_text(write(), encoding="utf-8", newline="\n")
