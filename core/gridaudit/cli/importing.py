"""`gridaudit import`."""

from pathlib import Path
from typing import Annotated

import typer

import gridaudit
from gridaudit.cli import options
from gridaudit.cli.status import BAD_INPUT

app = typer.Typer(help="Make a site file from another tool's network.", no_args_is_help=True, rich_markup_mode=None)


@app.command()
def pandapower(
    net: Annotated[Path, typer.Argument(metavar="NET.json", help="A network saved with pandapower.to_json.")],
    out: Annotated[Path, typer.Option("--out", metavar="SITE.yaml", help="The site file to write.")],
    force: options.Force = False,
) -> None:
    """Import a pandapower network, and list what could not be carried over."""
    from gridaudit.base.atomic import create
    from gridaudit.base.problems import Origin
    from gridaudit.cli import terminal
    from gridaudit.files.formats.pandapower import read_pandapower
    from gridaudit.files.writers.yaml_site import yaml_text

    if out.suffix.lower() not in (".yaml", ".yml"):
        raise gridaudit.InputError(
            [gridaudit.Problem("The site is written as YAML.", Origin(str(out)), fix="End its name in .yaml.")]
        )
    document, notes = read_pandapower(net)
    advice = "Add ages, costs, ratings and failure data; 'gridaudit check' lists what each assessor needs."
    create(
        {out: yaml_text(document, {"format": [f"Imported from {net.name}. {advice}", *notes]}).encode()}, force=force
    )
    terminal.print_written([out])
    for note in notes:
        terminal.say(f"  {note}")
    try:
        site = gridaudit.load(out)
    except gridaudit.InputError as error:
        terminal.say(f"{out} cannot be audited until these errors are mended in it:", error=True)
        terminal.print_problems(error.problems)
        raise typer.Exit(BAD_INPUT) from None
    terminal.print_problems(site.warnings)
    if "left_out" in document:
        terminal.say("Not everything was carried over. The table left_out says what, and every report repeats it.")
    else:
        terminal.say("Every element was carried over.")
    terminal.say(advice)
