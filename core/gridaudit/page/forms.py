"""From what a form sent to new choices."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import replace

from gridaudit.base.text import Text
from gridaudit.files.values.numbers import is_ambiguous, read_number
from gridaudit.page.choices import Choices, Decision, Money

Form = Mapping[str, str]


class Refused(Exception):
    """What was sent changes nothing, for a reason that the user is shown."""

    def __init__(self, why: Text) -> None:
        self.why = why


def with_corrections(choices: Choices, form: Form) -> Choices:
    """A field's name is a JSON list: its kind, the table, the user's word, and the value that the page showed."""
    if "forget" in form:
        return replace(choices, columns={}, sheets={})
    columns, settings, sheets, is_renamed = dict(choices.columns), dict(choices.settings), {}, False
    for field, value in form.items():
        kind, table, name, shown = _parts(field)
        if kind == "column" and value != shown:
            columns[table, name] = value
        elif kind == "setting":
            settings[name] = value.strip()
        elif kind == "sheet" and (value != shown or name not in sheets):
            sheets[name], is_renamed = value, is_renamed or value != shown
    # Once one sheet of assets is named the others are no longer guessed, so they are all written down.
    named = {name: table for name, table in sheets.items() if table and name != table} if is_renamed else choices.sheets
    return replace(choices, columns=columns, sheets=named, settings={k: v for k, v in settings.items() if v})


def with_money(choices: Choices, form: Form) -> Choices:
    amounts = [amount.strip() for amount in form.get("budget", "").split(";")]
    repairs = [amount.strip() for amount in form.get("repair_budget", "").split(";") if amount.strip()]
    try:
        years, for_repairs = int(form.get("years", "")), tuple(map(read_number, repairs)) or None
        money = Money(tuple(map(read_number, amounts)), years, "carry_over" in form, for_repairs)
    except ValueError:
        money = None
    if money is None or any(map(is_ambiguous, [*amounts, *repairs])):
        raise Refused(Text("Write the budget and the years in plain digits, such as 2500000 and 5."))
    return replace(choices, money=money)


def with_decision(choices: Choices, form: Form) -> Choices:
    """Anything but a pin or a ban undoes the decision."""
    option, decision, year = form["option"], form.get("decision"), form.get("year", "")
    decisions = {name: own for name, own in choices.decisions.items() if name != option}
    if decision in ("pin", "forbid"):
        year = year if decision == "pin" and year.isdecimal() else ""
        decisions[option] = Decision(decision, year, form.get("title", option))
    return replace(choices, decisions=decisions)


def _parts(field: str) -> tuple[str, str, str, str]:
    try:
        kind, table, name, shown = map(str, json.loads(field))
    except (ValueError, TypeError):
        raise Refused(Text("The page did not understand that. Try again.")) from None
    return kind, table, name, shown
