"""What a release promises, as plain data. Run this file to add what is new to tests/promised; it never removes."""

import json
import runpy
import tempfile
from pathlib import Path

import typer.main

import gridaudit
from gridaudit.advice.packs import load_rules
from gridaudit.cli import app, main
from gridaudit.extension.checks import HOOKS
from gridaudit.extension.registry import load_registry
from gridaudit.files.headings.names import Headings, labelled
from gridaudit.site.columns import columns_of
from gridaudit.site.settings import Heading
from gridaudit.site.work_kinds import WorkKinds

PROMISED = Path(__file__).with_name("promised")
# The keys of these are a site's own names, or a plugin's.
FREE_KEYS = {"by_subject", "details", "inputs", "metrics", "plugins", "ranges", "rule_packs", "studies", "values"}


def api():
    surface = runpy.run_path(str(Path(__file__).parent.parent / "docs/make_api.py"))["surface"]()
    return surface | {f"hook {name}": [] for name in HOOKS}


def commands(command=None, name="gridaudit"):
    command = command or typer.main.get_command(app)
    arguments = [own for own in command.params if own.param_type_name == "argument"]
    found = {name: [f"argument {n}" for n in range(len(arguments))]}
    found[name] += [flag for own in command.params if own not in arguments for flag in own.opts]
    for part, own in getattr(command, "commands", {}).items():
        found |= commands(own, f"{name} {part}")
    return found


def names():
    """Those that site files and rule packs may use."""
    registry = load_registry()
    book = load_rules(registry)
    models = {"top": Heading, **registry.schema.tables}
    models |= {f"settings.{name}": model for name, model in registry.schema.settings.items()}
    return {
        **{
            name: [
                f"{own.name}{choice}"
                for own in columns_of(model).values()
                for choice in ("", *(f"={c}" for c in own.choices))
            ]
            for name, model in models.items()
        },
        **{f"metrics.{name}": [own.name for own in assessor.metrics] for name, assessor in registry.assessors.items()},
        "work_done": [
            *columns_of(models["work_done"]),
            "status=done",
            "status=open",
            *(f"work={kind}" for kind in WorkKinds()),
        ],
        "parameters": list(registry.schema.parameters),
        "rules": [rule.id for rule in book.rules],
        "facts": sorted({rule.fact for rule in book.rules if rule.fact}),
        "thresholds": list(book.thresholds),
    }


def headings():
    """The words by which workbooks name their sheets and columns, each as `name: words`."""
    registry, found = load_registry(), {"sheets": []}
    for language in map(registry.language, ("en", "uk")):
        for table, model in Headings(registry).models.items():
            found["sheets"].append(f"{table}: {language.label(model.title)}")
            found.setdefault(table, []).extend(
                f"{n}: {labelled(own, language)}" for n, own in columns_of(model).items()
            )
        found["measurements"] += [f"{n}: {language.label(own.label)}" for n, own in registry.schema.parameters.items()]
    return found


def results():
    """The path and type of every value in each kind of result.json."""
    site, lifetimes = str(PROMISED / "site"), str(Path(__file__).parent.parent / "examples/lifetimes.csv")
    runs = {
        "plan": ["plan", site, "--budget", "1000000", "--years", "2"],
        "how_sure": ["audit", str(PROMISED / "unit.yaml"), "--how-sure"],
        "compare": ["compare", str(PROMISED / "unit.yaml"), "--option", "replace:U"],
        "fit": ["fit", lifetimes, "--planned-cost", "1", "--failure-cost", "5"],
        "portfolio": ["portfolio", site, str(PROMISED / "unit.yaml"), "--budget", "1000000", "--workers", "1"],
    }
    return {name: sorted(set(_shape(_result_of(arguments), ""))) for name, arguments in runs.items()}


def _result_of(arguments):
    with tempfile.TemporaryDirectory() as folder:
        try:
            main([*arguments, "--formats", "json", "--out", folder])
        except SystemExit as stop:
            assert stop.code == 0, arguments
        return json.loads((Path(folder) / "result.json").read_bytes())


def _shape(value, path):
    if isinstance(value, dict) and path.rpartition(".")[2] not in FREE_KEYS:
        for key, member in value.items():
            yield from _shape(member, f"{path}.{key}")
    elif isinstance(value, list):
        for member in value:
            yield from _shape(member, f"{path}[]")
    elif value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"


def promised(kind):
    return json.loads((PROMISED / f"{kind}.json").read_bytes())


if __name__ == "__main__":
    for now in (api, commands, names, headings, results):
        path = PROMISED / f"{now.__name__}.json"
        kept = promised(now.__name__) if path.exists() else {}
        for key, own in now().items():
            # test_promises.py has shown that new arguments extend the old.
            kept[key] = own if now is api else list(dict.fromkeys([*kept.get(key, []), *own]))
        lines = (f"{json.dumps(key)}: {json.dumps(own, ensure_ascii=False)}" for key, own in kept.items())
        path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")
    print(f"gridaudit {gridaudit.__version__}: commit the changes in {PROMISED.name}/")
