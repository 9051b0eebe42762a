"""Commands that write site files: `new site`, `convert` and `schema`."""

from collections.abc import Container, Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gridaudit.cli import options

if TYPE_CHECKING:
    from gridaudit.base.problems import Problem

_YAML = (".yaml", ".yml")


class Kind(StrEnum):
    register = "register"
    substation = "substation"
    building = "building"
    station = "station"


def new_site(
    path: Annotated[Path, typer.Argument(help="The workbook (.xlsx) or YAML file to write.")] = Path("site.xlsx"),
    kind: Annotated[
        Kind, typer.Option(help="Which example rows it starts with. station is substation.")
    ] = Kind.substation,
    plugin: options.Plugins = None,
    lang: options.Lang = options.Language.en,
    force: options.Force = False,
    everything: Annotated[
        bool, typer.Option("--everything", help="Every sheet and column, not the usual few.")
    ] = False,
) -> None:
    """Write a small starter site, with help for each column. It audits as it stands."""
    from gridaudit.base.atomic import create
    from gridaudit.cli import terminal
    from gridaudit.extension.registry import load_registry
    from gridaudit.files.source.folder import refusal
    from gridaudit.files.writers.starter import starter_document, starter_tables, starter_yaml
    from gridaudit.files.writers.workbook_site import site_workbook

    registry = load_registry(plugin or ())
    path = path if path.suffix else path / "site.xlsx"
    if path.suffix.lower() in _YAML:
        content = starter_yaml(kind, registry.schema, everything=everything).encode()
    elif path.suffix.lower() == ".xlsx":
        tables, language = starter_tables(kind, registry.schema, everything=everything), registry.language(lang)
        content = site_workbook(starter_document(kind), registry.schema, tables, language, everything=everything)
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
    from gridaudit.files.source.raw import LoadOptions
    from gridaudit.files.writers.csv_site import csv_files
    from gridaudit.files.writers.document import site_document
    from gridaudit.files.writers.workbook_site import site_workbook
    from gridaudit.files.writers.yaml_site import yaml_text

    loaded = load_with(
        load_registry(plugin or ()), site, allow_outside=allow_outside, options=LoadOptions(keep_every_row=True)
    )
    problems = list(loaded.warnings)
    document, registry = site_document(loaded, problems), loaded.registry
    terminal.print_problems(problems)
    if out.suffix.lower() in _YAML:
        contents = {out: yaml_text(document, {}).encode()}
    elif out.suffix.lower() == ".xlsx":
        contents = {out: site_workbook(document, registry.schema, registry.schema.tables, registry.language(lang))}
    else:
        contents = {out / name: content for name, content in csv_files(document)}
    loaded.folder.protect(contents)
    create(contents, force=force)
    terminal.print_written(contents)
    if out.is_dir():
        terminal.print_problems(_left_over(out, contents, registry.readers))


def _left_over(folder: Path, written: Container[Path], plugin_suffixes: Iterable[str]) -> list["Problem"]:
    from gridaudit.base.problems import Origin, Problem
    from gridaudit.files.entrance import SITE_FILES
    from gridaudit.files.formats.opening import TABLE_SUFFIXES
    from gridaudit.files.source.folder import visible_in

    message = "This file is not of this conversion, but may be read as part of the folder's site."
    return [
        Problem(message, Origin(str(path)), fix="Move or delete it.", warning=True)
        for path in visible_in(folder)
        if path not in written
        and (path.name in SITE_FILES or path.name.lower().endswith((*TABLE_SUFFIXES, *plugin_suffixes)))
    ]


def schema(plugin: options.Plugins = None) -> None:
    """Print a JSON Schema of the YAML site file, for editors."""
    import json

    from gridaudit.extension.registry import load_registry
    from gridaudit.files.writers.json_schema import json_schema

    print(json.dumps(json_schema(load_registry(plugin or ()).schema), indent=1))
