"""`gridaudit library`."""

from pathlib import Path
from typing import Annotated

import typer

import gridaudit
from gridaudit.cli import options


def library(
    site: Annotated[
        Path | None, typer.Argument(help="Show this site's own figures too, and each asset's class.")
    ] = None,
    plugin: options.Plugins = None,
    allow_outside: options.AllowOutside = False,
    norms: Annotated[bool, typer.Option("--norms", help="List the norms of routine tests instead.")] = False,
) -> None:
    """List the equipment library, with the source of each figure."""
    from gridaudit.cli.terminal import say
    from gridaudit.site.classifying import library_of
    from gridaudit.site.library import Library

    loaded = gridaudit.load(site, plugins=plugin or (), allow_outside=allow_outside) if site else None
    if norms:
        from gridaudit.site.norms import Norm, built_in_norms

        for row in (
            *(loaded.rows(Norm) if loaded else ()),
            *(own for rows in built_in_norms().values() for own in rows),
        ):
            cells = row.model_dump(exclude={"test"}, exclude_none=True)
            say(f"{row.test}: " + ", ".join(f"{name} {cell}" for name, cell in cells.items()))
        return
    known = library_of(loaded) if loaded else Library()
    for name in known.classes:
        for kv in [*known.voltages(name)] or [0.0]:
            say(f"{name}, up to {kv:g} kV" if kv else name, "bold")
            for column, figure in known.entry(name, kv or None).figures.items():
                borrowed = f"; borrowed from {figure.borrowed_from}" if figure.borrowed_from else ""
                say(f"  {column:30} {figure.value:>8g}  {figure.source}{borrowed}")
    for asset in loaded.assets.values() if loaded else ():
        if loaded and (kind := gridaudit.classify(loaded, asset)).name:
            sizes = [f"{value:g} {unit}" for value, unit in ((kind.kv, "kV"), (kind.rating_mva, "MVA")) if value]
            say(
                f"{asset.id}: {', '.join([kind.name, *sizes])}"
                + (f" (from {kind.inferred_from})" if kind.inferred_from else "")
            )
    say("To change a figure or add a class, give a row in the site's table equipment_classes.")
