"""Write docs/api.md, the list of what is public; with `-`, print it."""

import inspect
import sys
from functools import cached_property
from pathlib import Path

from pydantic import BaseModel

import gridaudit
from gridaudit import testing
from gridaudit.advice.model import NotEvaluated
from gridaudit.contract.risk import Consequences, Wreck
from gridaudit.network.faults import FaultStudy
from gridaudit.network.model import Network
from gridaudit.planning.jobs import Job
from gridaudit.planning.schedule import Shortfall, Work

# These are handed to you and have no importable name.
REACHED = (Consequences, FaultStudy, Network, NotEvaluated, Shortfall, Work, Job, Wreck)
# gridaudit makes these, so their constructors are not public.
RESULTS = (
    "Audit Classification Context Fault History NoFaultCurrent OfferContext Plan Portfolio Recommendation Risk Site "
    "Through"
)
# Shared among the modules of core, and of no use outside.
INTERNAL = {
    "Assessor": "waits_for",
    "Audit": "unused_but_wanted appraisals assessment history rule_book sensitivity waivers doubts",
    "Element": "check_rated_voltage end_columns",
    "FaultStudy": "converters lacking machines peak_sequence sequences",
    "Job": "needs",
    "Network": "conducts couplers",
    "Option": "named renews touches",
    "Plan": "advice_without_work benefit_by_budget budget counts_money deferred discount_factor meets oldest_first "
    "orders pinned prospects selection uncounted_cost undone unmet_pins worth added_benefits jobs_for least_budgets "
    "missed next_best outage_costs outages spending_on unmet",
    "Portfolio": "folder groups language name plan survey",
    "Problem": "heading position",
    "Recommendation": "mandatory_rules reasons routine",
    "Site": "heading same_scheme_as schema sections usage",
    "Step": "numbers symbols",
    "Transformer": "neutral_ohm sides",
}
UNDESCRIBED = {
    "Chart": "The type of any chart.",
    "WHEN_DONE": "In a `Change`, the date of the work.",
    "hookimpl": "Marks a plugin's [hook](plugins.md#hooks).",
}
_OF_EVERY_ROW = ("alternatives", "check", "end_columns", "readings", "table_name", "title")
INTRODUCTION = """# Python API

What is on this page keeps working in later releases; every other module and attribute may change. The names are
those of `gridaudit`, but for `testing`, and for the classes in brackets, which are only handed to you. A class shown
without arguments is not one to call, and an argument that ends in `=` may be left out. Rows have their
[columns](reference.md) as attributes. `python docs/make_api.py` writes this page from the docstrings.
"""


def arguments(function):
    """As they are declared, without types. One that may be left out ends in `=`."""
    found = []
    for own in inspect.signature(function).parameters.values():
        stars = {own.VAR_POSITIONAL: "*", own.VAR_KEYWORD: "**"}.get(own.kind, "")
        found += ["*"] * (own.kind == own.KEYWORD_ONLY and not any(name.startswith("*") for name in found))
        found += [stars + own.name + "=" * (own.default is not own.empty)] * (own.name != "self")
    return found


def members(name, kind):
    """A method's arguments, or None for an attribute."""
    hidden = INTERNAL.get(name, "").split()
    if issubclass(kind, BaseModel):
        hidden += [*kind.model_fields, *_OF_EVERY_ROW * (name != "Row")]
    classes = [kind] if issubclass(kind, BaseModel) else [c for c in kind.__mro__ if "gridaudit" in c.__module__]
    for member in sorted({member for c in classes for member in (*vars(c), *vars(c).get("__annotations__", ()))}):
        if not member.startswith(("_", "model_")) and member not in hidden:
            value = getattr(kind, member, None)
            yield member, arguments(value) if inspect.isfunction(value) or inspect.ismethod(value) else None


def things():
    found = {name: getattr(gridaudit, name) for name in gridaudit.__all__}
    found |= {f"testing.{name}": getattr(testing, name) for name in testing.__all__}
    return found | {f"({kind.__name__})": kind for kind in REACHED}


def surface():
    """Every public name and member, with its arguments if it is one to call."""
    found = {}
    for name, thing in things().items():
        is_class = inspect.isclass(thing)
        made_by_us = is_class and (
            thing in REACHED or name in RESULTS.split() or issubclass(thing, BaseModel | Exception)
        )
        found[name] = arguments(thing) if inspect.isfunction(thing) or (is_class and not made_by_us) else None
        found |= {f"{name}.{own}": given for own, given in members(thing.__name__, thing)} if is_class else {}
    return found


def described():
    """The docstring of each public name, and of each of its methods and properties that has one."""
    found = {}
    for name, thing in things().items():
        found[name] = UNDESCRIBED.get(name) or inspect.getdoc(thing)
        for member, given in members(thing.__name__, thing) if inspect.isclass(thing) else ():
            value = getattr(thing, member, None)
            if given is not None or isinstance(value, property | cached_property):
                found[f"{name}.{member}"] = inspect.getdoc(value) or ""
    return found


def page():
    def shown(name, given):
        return f"`{name}`" if given is None else f"`{name}({', '.join(given)})`"

    public, docs, parts = surface(), described(), [INTRODUCTION]
    for name in things():
        parts.append(f"## {name}\n")
        parts += [f"{shown(name, public[name])}\n"] * (public[name] is not None)
        parts.append(f"{docs[name]}\n")
        taken = [argument.rstrip("=") for argument in public[name] or ()]
        keys = {key: key.removeprefix(f"{name}.") for key in public if key.startswith(f"{name}.")}
        if plain := [f"`{member}`" for key, member in keys.items() if member not in taken and not docs.get(key)]:
            parts.append(f"Attributes: {', '.join(plain)}.\n")
        if rows := [
            f"| {shown(keys[key], public[key])} | {' '.join(docs[key].split())} |" for key in keys if docs.get(key)
        ]:
            parts.append("\n".join(["| Member | What it is |", "| --- | --- |", *rows, ""]))
    return "\n".join(parts)


if __name__ == "__main__":
    if sys.argv[1:] == ["-"]:
        sys.stdout.write(page())
    else:
        Path(__file__).with_name("api.md").write_text(page(), encoding="utf-8", newline="\n")
