"""`gridaudit plugins`, `rules`, `explain` and `new plugin`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import gridaudit
from gridaudit.cli import options
from gridaudit.cli.auditing import audited
from gridaudit.cli.status import FAILED

if TYPE_CHECKING:
    from gridaudit.advice.model import RuleBook

rules_app = typer.Typer(help="List and test the rules.", no_args_is_help=True, rich_markup_mode=None)
Packs = Annotated[list[Path] | None, typer.Argument(help="Your own packs, or folders of them.", show_default=False)]
WithSite = Annotated[Path | None, typer.Option("--site", help="Include this site's own packs and extra columns.")]


def plugins(plugin: options.Plugins = None, without: options.Without = None) -> None:
    """List the plugins that are loaded, where each comes from, and what it adds."""
    from gridaudit.cli.terminal import say
    from gridaudit.extension.registry import load_registry

    registry = load_registry(plugin or (), without or ())
    for found in registry.plugins:
        say(f"{found.name} {found.version}, from {found.origin}", "bold")
        for hook, added in registry.added.items():
            if items := [_described(item) for name, item in added if name == found.name]:
                say(f"    {hook.removeprefix('register_')}: {', '.join(items)}")


def _described(item: Any) -> str:
    from gridaudit.site.columns import columns_of

    if isinstance(item, type):
        if issubclass(item, gridaudit.Columns):
            return f"columns of {' and '.join(item.tables)} ({', '.join(columns_of(item))})"
        return (
            f"table {item.table_name}"
            if issubclass(item, gridaudit.Row)
            else f"settings {getattr(item, 'section', '')}"
        )
    if isinstance(item, gridaudit.Assessor):
        return item.name + (f" (after {', '.join(item.waits_for)})" if item.waits_for else "")
    if isinstance(item, str) and "\n" in item:
        return "a pack in its own code"
    if isinstance(item, tuple):
        return str(item[0])
    return str(
        next((getattr(item, name) for name in ("assessor", "name", "suffix", "__name__") if hasattr(item, name)), item)
    )


def explain(
    site: options.SiteFile,
    asset: Annotated[str, typer.Argument(help="An id, or site.")],
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    allow_outside: options.AllowOutside = False,
    as_of: options.AsOf = None,
) -> None:
    """Trace one asset from its rows, through formulas and facts, to the rules that fired and those that did not."""
    from gridaudit.cli.terminal import say
    from gridaudit.report.views.explanation import explanation

    result = audited(site, rules, plugin, without, allow_outside=allow_outside, as_of=as_of)
    for line in explanation(result, asset):
        say(line) if line.startswith(" ") else say(f"\n{line}", "bold")
    if not result.complete:
        raise typer.Exit(FAILED)


@rules_app.command("list")
def list_rules(
    packs: Packs = None,
    rules: options.Rules = None,
    site: WithSite = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
) -> None:
    """Show the rules, the thresholds, and every name that a condition can use."""
    from gridaudit.cli.terminal import say

    book = _book([*(packs or ()), *(rules or ())], site, plugin, without)
    say("Rules", "bold")
    for rule in book.rules:
        effects = [
            rule.action and f"{rule.action}, {rule.priority}",
            rule.mandatory and "mandatory",
            rule.fact and f"fact.{rule.fact}",
        ]
        state = "disabled" if rule.id in book.disabled else "; ".join(effect for effect in effects if effect)
        say(f"  {rule.id} ({state}) [{rule.origin}]")
        each = f"each {rule.each}: " if rule.each else ""
        say(f"      {each}{rule.condition.source}")
    say("Thresholds", "bold")
    for name, value in book.thresholds.items():
        say(f"  threshold.{name} = {value:g}")
    say("Facts, metrics and columns", "bold")
    kinds = {"float": "number", "bool": "yes or no", "str": "text"}
    for name, term in sorted(
        book.terms.items(), key=lambda pair: (not pair[0].startswith("fact."), pair[0].startswith("asset."), pair[0])
    ):
        if not name.startswith("threshold."):
            kind = ", ".join(term.choices) or term.unit or kinds.get(term.type.__name__, term.type.__name__)
            say(f"  {name} ({kind}): {term.label}" if term.label else f"  {name} ({kind})")


@rules_app.command("test")
def run_examples(
    packs: Packs = None,
    rules: options.Rules = None,
    site: WithSite = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
) -> None:
    """Run the examples that the rules carry."""
    from gridaudit.advice.examples import failed_examples
    from gridaudit.cli.terminal import count, say

    book = _book([*(packs or ()), *(rules or ())], site, plugin, without)
    active, failures = [rule for rule in book.rules if rule.id not in book.disabled], list(failed_examples(book))
    for failure in failures:
        say(f"FAILED {failure}", "red")
    examples = count(sum(len(rule.examples) for rule in active), "example")
    say(f"{examples} of {count(len(active), 'rule')} run, {len(failures)} failed.")
    if bare := [rule.id for rule in active if not rule.examples]:
        say(f"Rules with no examples: {', '.join(bare)}.")
    if failures:
        raise typer.Exit(FAILED)


def _book(packs: list[Path], site: Path | None, plugins: list[Path] | None, without: list[str] | None) -> "RuleBook":
    from gridaudit.advice.packs import load_rules
    from gridaudit.cli.terminal import print_problems
    from gridaudit.extension.registry import load_registry
    from gridaudit.files.load import load_with

    registry = load_registry(plugins or (), without or ())
    book = load_rules(registry, packs, load_with(registry, site) if site else None)
    print_problems(book.warnings)
    return book


def new_plugin(path: Annotated[Path, typer.Argument(help="The folder to make.")], force: options.Force = False) -> None:
    """Write a small working plugin, with a rule and a test."""
    from gridaudit.base.atomic import create
    from gridaudit.cli import terminal
    from gridaudit.files.writers.starter_plugin import plugin_files

    contents = plugin_files(path)
    create(contents, force=force)
    terminal.print_written(contents)
    terminal.say(f"Try it: gridaudit audit SITE --plugin {path}")
    terminal.say(f"Test it: pytest {path}\nInstall it: pip install {path.absolute()}")
