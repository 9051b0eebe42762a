"""Write docs/reference.md from the declarations in the code; with `-`, print it."""

import sys
from pathlib import Path

from gridaudit.extension.registry import load_registry
from gridaudit.site.assets import Asset
from gridaudit.site.columns import columns_of
from gridaudit.site.settings import Heading

MARKS = {"placeholder": " **(P)**", "standard": " **(S)**"}


def table(headings, rows):
    return ["", *(f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows]), ""]


def columns(specs):
    rows = []
    for spec in specs:
        values = ", ".join(map(str, spec.choices)) or (
            f"id in {', '.join(spec.refers_to)}" if spec.refers_to else spec.kind
        )
        default = "required" if spec.required else "" if spec.default is None else str(spec.default).lower()
        meaning = f"{spec.label}. {spec.help}".strip()
        rows.append([f"`{spec.name}`", meaning, values, spec.unit, default + MARKS.get(spec.trust, "")])
    return table(["Name", "Meaning", "Values", "Unit", "Default"], rows)


def page():
    registry, shared = load_registry(), columns_of(Asset)
    lines = [
        "# Reference",
        "",
        "Every table, setting and metric. `python docs/make_reference.py` writes this page from the code.",
        "**(P)** marks a placeholder, and **(S)** a standard's value that was not checked against its text.",
        "",
        "## Top-level values",
        *columns(columns_of(Heading).values()),
        "## Tables",
        "",
        "### Every asset",
        *columns(shared.values()),
    ]
    for name, model in registry.schema.tables.items():
        is_asset = issubclass(model, Asset)
        own = [spec for spec in columns_of(model).values() if not (is_asset and spec.name in shared)]
        lines += [f"### {name}", "", " ".join(model.__doc__.split()) + " Each row is an asset." * is_asset]
        lines += columns(own) if own and name != "asset_types" else [""]
    lines += ["## Settings", ""]
    for name, model in registry.schema.settings.items():
        lines += [f"### settings.{name}", *columns(columns_of(model).values())]
    lines += ["## Metrics", ""]
    for name, assessor in registry.assessors.items():
        rows = [[f"`{m.name}`", m.label, ", ".join(m.words or [m.type.__name__]), m.unit] for m in assessor.metrics]
        lines += [f"### {name}", *table(["Name", "Meaning", "Values", "Unit"], rows)]
    return "\n".join(lines)


if __name__ == "__main__":
    if sys.argv[1:] == ["-"]:
        sys.stdout.write(page())
    else:
        Path(__file__).with_name("reference.md").write_text(page(), encoding="utf-8", newline="\n")
