"""Every English phrase that a report or workbook can show, by the catalogue that must translate it."""

import ast
import re

import gridaudit
from gridaudit.base.word_lists import word_entries
from gridaudit.extension.registry import load_registry
from gridaudit.site.columns import columns_of
from support import ROOT

# For each call: the places and names of its arguments that are shown to the reader.
SHOWN = {
    "Text": (0,),
    "worded": (0,),
    "Step": (0, 2),
    "step": (0,),
    "sum": (0, 1),
    "unconfirmed": (1,),
    "Metric": (1, 2, "cause"),
    "Default": (1, 3, "unit"),
    "column": (0, "unit", "help"),
    "Parameter": (1,),
    "Assessor": (1,),
    "FindingTable": (0, "item_label"),
    "Axis": (1,),
    "CellError": (0, 1),
}
# Errors in a workbook or a CSV file reach the page. Those of YAML files, rule packs and commands do not.
ERRORS = {"Problem": (0, 4, "fix"), "refusal": (0, 2), "problem": (1, 2)}
ERRORS_SHOWN = re.compile(
    r"gridaudit/(files/(content/\w+|entrance|formats/(csv_file|opening|sheets|\w*work\w+)|headings/\w+|load|source/folder|values/rows"
    r"|tables/(?!lifetime|site_life)\w+)|planning/(budget|decisions)|site/\w+)\.py|_plugins/\w+/(models|trip_points)\.py"
)
# Symbols that are words, in formulas that are put together at run time.
BUILT_SYMBOLS = (
    "material social environmental part from to line_neutral frame two_phase three_phase measured longest forecast"
)
NOT_SHOWN = ("advice/examples.py", "values/notation.py", "formats/document.py", "tables/lifetimes.py")


def is_formula(text):
    rest = re.sub(r"\{\w+\}|min|max|exp|ln", "", text)
    return bool(re.search("[×/−+]", rest)) and not re.search("[A-Za-z]", rest)


def in_python(path):
    has_errors = bool(ERRORS_SHOWN.search(path.as_posix()))
    calls = SHOWN | ERRORS if has_errors else SHOWN
    names = ("title", "message", "fix") if has_errors else ("title",)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        shown = []
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and is_formula(node.value):
            yield from re.findall(r"\{[a-z_]{2,}\}", node.value)
        if isinstance(node, ast.Call):
            places = calls.get(getattr(node.func, "id", getattr(node.func, "attr", None)), ())
            shown = [argument for index, argument in enumerate(node.args) if index in places]
            shown += [keyword.value for keyword in node.keywords if keyword.arg in places]
        elif isinstance(node, ast.Assign) and getattr(node.targets[0], "id", None) in names:
            shown = [node.value]
        yield from (part.value for part in shown if isinstance(part, ast.Constant) and isinstance(part.value, str))


def phrases():
    core = ROOT / "templates/uk.po"
    found = {core: [f"{{{word}}}" for word in BUILT_SYMBOLS.split()]}
    for path in sorted((ROOT / "core").rglob("*.py")):
        found[core] += [] if path.as_posix().endswith(NOT_SHOWN) else in_python(path)
    for path in sorted([*(ROOT / "templates").glob("*.j2"), *(ROOT / "core").rglob("*.j2")]):
        found[core] += re.findall(r'\bt\("([^"]+)"', path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "plugins").glob("*/*/*.py")):
        for plugin in ("fire_hazard", "wiring") if path.parent.name == "protection" else [path.parent.name]:
            found.setdefault(path.parent.with_name(plugin) / "uk.po", []).extend(in_python(path))
    for path in sorted((ROOT / "plugins").glob("*/*/parameters.yaml")):
        found[path.with_name("uk.po")] += [parameter.label for parameter in gridaudit.load_parameters(path)]
    found[core] += [own["source"] for name in ("norms", "equipment") for own in word_entries(name) if "source" in own]
    tables = [model for model in load_registry().schema.tables.values() if "id" in columns_of(model)]
    choices = (own for model in tables for spec in columns_of(model).values() for own in spec.choices)
    found[core] += [own for own in choices if isinstance(own, str) and own.islower()]
    found[core] += [own["name"] for own in word_entries("work_kinds")]
    for path, own in found.items():
        words = (phrase.removeprefix("money/") for phrase in own if phrase != "money")
        worded = [
            phrase for phrase in words if re.search("[A-Za-zΩ]", re.sub(r"(?<!^)\{.*?\}|\{.*?\}(?!$)", "", phrase))
        ]
        found[path] = [phrase for phrase in dict.fromkeys(worded) if path == core or phrase not in found[core]]
    return found
