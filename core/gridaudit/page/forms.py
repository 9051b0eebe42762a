"""From what a form sent to the site's new answers, or its new budget."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from datetime import date
from functools import cache

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text, as_text_of
from gridaudit.extension.registry import load_registry
from gridaudit.files.source.answers import TODAY, Answer, Answers
from gridaudit.files.source.raw import RawRow
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.numbers import is_ambiguous, read_number
from gridaudit.files.values.rows import read_settings
from gridaudit.files.values.units import scaled, split_cell
from gridaudit.page.kept_site import Money
from gridaudit.page.refusal import Refused, not_understood
from gridaudit.site.columns import Settings, columns_of
from gridaudit.site.settings import Heading

Form = Mapping[str, str]
# The columns in which a new answer must agree with an old one to take its place.
_KEYS = {
    "settings": ("setting",),
    "sheets": ("file", "sheet"),
    "headings": ("table", "heading"),
    "corrections": ("asset", "column"),
    "limits": ("heading", "asset", "side"),
    "quotes": ("option",),
    "closed_defects": ("asset", "defect", "found"),
    "work_done": ("asset", "work", "date"),
    "plan_decisions": ("option",),
}
# These name files or plugins, which a form may not.
_NOT_ON_THE_PAGE = ("format", "rules", "requires", "report.logo", "report.template")


def with_answer(answers: Answers, form: Form) -> Answers:
    """`kind` names the sheet of answers, and the other fields are its cells. Raises `Refused`."""
    if (kind := form.get("kind", "")) not in _ROWS:
        raise not_understood()
    return _with(answers, kind, _ROWS[kind](form))


def without_answer(answers: Answers, form: Form) -> Answers:
    """`answer` is what `identity` gave for it."""
    return {kind: [row for row in rows if identity(kind, row) != form["answer"]] for kind, rows in answers.items()}


def identity(kind: str, row: Mapping[str, object]) -> str:
    return json.dumps([kind, *(cell_text(row.get(name)) for name in _KEYS.get(kind, row))])


def with_corrections(answers: Answers, form: Form) -> Answers:
    """A field's name is a JSON list: its kind, where it is, its name, and the value that the page showed."""
    if "forget" in form:
        return {**answers, "sheets": [], "headings": []}
    for field, value in form.items():
        kind, place, name, shown = _parts(field) if field.startswith("[") else ("", "", "", value)
        if (value := value.strip()) == shown:
            continue
        if kind == "column":
            answers = _with(answers, "headings", {"table": place, "heading": name, "column": value})
        elif kind == "setting":
            answers = _with(answers, "settings", _setting({"setting": name, "value": value}), keep=bool(value))
        elif kind in ("sheet", "header"):
            cell = {"table": value} if kind == "sheet" else {"header_row": _row_number(value)}
            answers = _with_sheet(answers, {"file": place, "sheet": name, **cell})
    return answers


def with_decision(answers: Answers, form: Form) -> Answers:
    """Anything but a pin or a ban undoes the decision."""
    decision, year = form.get("decision"), form.get("year", "")
    row: dict[str, object] = {"option": form["option"], "decision": decision, "title": form.get("title")}
    row["year"] = int(year[:4]) if decision == "pin" and year.isdecimal() else None
    return _with(answers, "plan_decisions", row, keep=decision in ("pin", "forbid"))


def with_setting(answers: Answers, name: str, value: str) -> Answers:
    return _with(answers, "settings", {"setting": name, "value": value})


def money_of(form: Form) -> Money:
    amounts = [amount.strip() for amount in form.get("budget", "").split(";")]
    repairs = [amount.strip() for amount in form.get("repair_budget", "").split(";") if amount.strip()]
    try:
        years, for_repairs = int(form.get("years", "")), tuple(map(_amount, repairs)) or None
        money = Money(tuple(map(_amount, amounts)), years, "carry_over" in form, for_repairs)
    except ValueError:
        money = None
    if money is None:
        raise Refused(Text("Write the budget and the years in plain digits, such as 2500000 and 5."))
    return money


def _amount(typed: str) -> float:
    """Such as 2 500 000 or "2,5 млн". A currency is refused, since it may not be the site's."""
    figures, unit = split_cell(typed)
    if _may_be_thousands(figures) or (unit and unit.quantity != "money"):
        raise ValueError(typed)
    return scaled(read_number(figures), unit.size if unit else 1)


def _with(answers: Answers, kind: str, cells: Mapping[str, object], *, keep: bool = True) -> Answers:
    row = Answer((name, cell) for name, cell in cells.items() if cell not in (None, ""))
    others = [own for own in answers.get(kind, ()) if identity(kind, own) != identity(kind, row)]
    return {**answers, kind: [*others, row] if keep else others}


def _with_sheet(answers: Answers, cells: Mapping[str, object]) -> Answers:
    """A sheet's table and its header row are chosen apart, and share a row."""
    old = next(
        (own for own in answers.get("sheets", ()) if identity("sheets", own) == identity("sheets", cells)), Answer()
    )
    row = {**old, **cells}
    return _with(answers, "sheets", row, keep=bool(row.get("table") or row.get("header_row")))


def _setting(form: Form) -> dict[str, object]:
    name, typed = form["setting"], form["value"].strip()
    section, _, own_name = name.rpartition(".")
    model = _sections().get(section)
    if model is None or name in _NOT_ON_THE_PAGE or own_name not in columns_of(model):
        raise not_understood()
    if not typed or (name, typed) == ("as_of", TODAY):
        return {"setting": name, "value": typed}
    value = _number(typed) if columns_of(model)[own_name].kind in ("number", "integer") else typed
    read_settings(model, RawRow({own_name: value}, Answer.origin), problems := list[Problem]())
    if problems:
        raise Refused(Text("“{value}” is not kept. {why}", value=typed, why=as_text_of(problems[0].message)))
    return {"setting": name, "value": value}


@cache
def _sections() -> Mapping[str, type[Settings]]:
    return {"": Heading, **load_registry().schema.settings}


def _quote(form: Form) -> dict[str, object]:
    if (cost := _number(form["cost"])) <= 0:
        raise Refused(Text("A price must be above zero."))
    return {name: form[name] for name in ("option", "asset", "work")} | {"cost": cost, "date": date.today()}


def _limit(form: Form) -> dict[str, object]:
    if form["side"] not in ("most", "least"):
        raise not_understood()
    asset = None if "every_asset" in form else form["asset"]
    return {"heading": form["heading"], "asset": asset, "side": form["side"], "limit": _number(form["limit"])}


def _closing(form: Form) -> dict[str, object]:
    found, closed = _day(form["found"]) if form["found"] else None, _past_day(form["closed"])
    if found and closed < found:
        raise Refused(Text("A defect cannot be closed before it was found, on {date}.", date=found))
    return {"asset": form["asset"], "defect": form["defect"], "found": found, "closed": closed}


def _correction(form: Form) -> dict[str, object]:
    typed = form["value"].strip()
    return {"asset": form["asset"], "column": form["column"], "value": _number(typed) if "number" in form else typed}


_ROWS: Mapping[str, Callable[[Form], Mapping[str, object]]] = {
    "settings": _setting,
    "sheets": lambda form: {name: form[name] for name in ("file", "sheet", "table")},
    "headings": lambda form: {name: form[name] for name in ("table", "heading", "column")},
    "corrections": _correction,
    "limits": _limit,
    "quotes": _quote,
    "closed_defects": _closing,
    "work_done": lambda form: {"asset": form["asset"], "work": form["work"], "date": _past_day(form["date"])},
}


def _number(typed: str) -> float:
    try:
        if not _may_be_thousands(typed.strip()):
            return read_number(typed, "comma" if "," in typed and is_ambiguous(typed.strip()) else None)
    except ValueError:
        pass
    raise Refused(
        Text("“{value}” is not kept. Write one number in plain digits, such as 1250 or 1.25.", value=typed[:40])
    )


def _may_be_thousands(typed: str) -> bool:
    return is_ambiguous(typed) and not typed.startswith("0")


def _row_number(typed: str) -> int | None:
    if typed and not (typed.isdecimal() and len(typed) < 7 and int(typed) > 0):
        raise Refused(Text("Give the header's row as a number, as Excel shows it."))
    return int(typed) if typed else None


def _day(typed: str) -> date:
    try:
        return date.fromisoformat(typed)
    except ValueError:
        raise not_understood() from None


def _past_day(typed: str) -> date:
    if (day := _day(typed)) > date.today():
        raise Refused(Text("Only what has been done is recorded here, and {date} is still to come.", date=day))
    return day


def _parts(field: str) -> tuple[str, str, str, str]:
    try:
        kind, place, name, shown = map(str, json.loads(field))
    except (ValueError, TypeError):
        raise not_understood() from None
    return kind, place, name, shown
