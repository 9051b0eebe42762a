"""Commands that write site files: `new site`, `convert` and `schema`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from gridaudit.cli import options

_YAML = (".yaml", ".yml")


class Kind(StrEnum):
    station = "station"
    building = "building"


def new_site(
    path: Annotated[Path, typer.Argument(help="The workbook (.xlsx) or YAML file to write.")] = Path("site.xlsx"),
    kind: Annotated[Kind, typer.Option(help="Which example rows it starts with.")] = Kind.station,
    plugin: options.Plugins = None,
    lang: options.Lang = options.Language.en,
    force: options.Force = False,
) -> None:
    """Write a starter site, with help for every column. It audits as it stands."""
    from gridaudit.base.atomic import create
    from gridaudit.cli import terminal
    from gridaudit.extension.registry import load_registry
    from gridaudit.files.source.folder import refusal
    from gridaudit.files.writers.starter import starter_document, starter_tables, starter_yaml
    from gridaudit.files.writers.workbook_site import site_workbook

    registry = load_registry(plugin or ())
    path = path if path.suffix else path / "site.xlsx"
    if path.suffix.lower() in _YAML:
        content = starter_yaml(kind, registry.schema).encode()
    elif path.suffix.lower() == ".xlsx":
        tables = starter_tables(kind, registry.schema)
        content = site_workbook(starter_document(kind), registry.schema, tables, registry.language(lang))
    else:
        raise refusal(f"{path} is neither a workbook nor YAML.", None, "End its name in .xlsx or .yaml.")
    create({path: content}, force=force)
    terminal.print_written([path])


def convert(
    site: options.SiteFile,
    out: Annotated[Path, typer.Option("--out", help="A .yaml file, an .xlsx workbook, or a folder for CSV files.")],
    lang: options.Lang = options.Language.en,
    plugin: options.Plugins = None,
    allow_outside: options.AllowOutside = False,
    force: options.Force = False,
) -> None:
    """Write a site in another form. Readings that were set aside are listed, and are not in the copy."""
    from gridaudit.base.atomic import create
    from gridaudit.cli import terminal
    from gridaudit.extension.registry import load_registry
    from gridaudit.files.load import load_with
    from gridaudit.files.writers.csv_site import csv_files
    from gridaudit.files.writers.document import site_document
    from gridaudit.files.writers.workbook_site import site_workbook
    from gridaudit.files.writers.yaml_site import yaml_text

    loaded = load_with(load_registry(plugin or ()), site, allow_outside=allow_outside)
    terminal.print_problems(loaded.warnings)
    document, registry = site_document(loaded), loaded.registry
    if out.suffix.lower() in _YAML:
        contents = {out: yaml_text(document, {}).encode()}
    elif out.suffix.lower() == ".xlsx":
        contents = {out: site_workbook(document, registry.schema, registry.schema.tables, registry.language(lang))}
    else:
        contents = {out / name: content for name, content in csv_files(document)}
    loaded.folder.protect(contents)
    create(contents, force=force)
    terminal.print_written(contents)


def schema(plugin: options.Plugins = None) -> None:
    """Print a JSON Schema of the YAML site file, for editors."""
    import json

    from gridaudit.extension.registry import load_registry
    from gridaudit.files.writers.json_schema import json_schema

    print(json.dumps(json_schema(load_registry(plugin or ()).schema), indent=1))
