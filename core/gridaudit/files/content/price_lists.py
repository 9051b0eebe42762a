"""An owner's price list: a column for each kind of work, or the work in words, with purchase and fitting apart."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.content.roles import BY_CONTENT
from gridaudit.files.content.roster import Roster
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in
from gridaudit.files.headings.titles import units_in
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values import units
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.shapes import rough_numbers, shape
from gridaudit.site.price_words import goods_in, works_in
from gridaudit.site.work_kinds import WorkKinds

_HOURS = {"lead_months": 730.5, "outage_hours": 1.0}
_TIME = re.compile(r"(\d+(?:[.,]\d+)?)\s*([^\W\d]+)?\W*$")


class _Sum(NamedTuple):
    """The columns that make one price of a line. Without `work`, the line's description names it."""

    work: str | None
    cost: Column
    fitting: Column | None = None


class PriceListReader:
    """Raises `InputError` for a grid with no sums of money, or nothing that says what they are for."""

    def __init__(self, site: RawSite, grid: Grid, roster: Roster) -> None:
        self._site, self._grid, self._roster, self._kinds = site, grid, roster, WorkKinds()
        self._roles = {column: _role(column) for column in grid.columns.values() if column.filled}
        texts = [own for own, role in self._roles.items() if own.shape == "text" and role not in _NOT_SUBJECTS]
        self._work = max(texts, key=self._share_of_work, default=None)
        if self._work and self._share_of_work(self._work) < 0.4:
            self._work = None
        self._subjects = [own for own in texts if own is not self._work and self._names_goods(own)]
        self._sums = list(self._find_sums())
        if not self._sums or not (self._work or self._subjects):
            raise refusal("The sheet has no column for the work and its cost.", grid.origin, "Add them.")

    def read(self, table: RawTable) -> None:
        grid, used = self._grid, dict[Column, str]()
        terms = {role: own for own, role in reversed(self._roles.items()) if role in (*_HOURS, "per", "new_type")}
        for own in self._sums:
            columns = {"cost": own.cost, **({"fitting_cost": own.fitting} if own.fitting else {}), **terms}
            used |= {column: name for name, column in columns.items()}
            headings, scales = self._money({name: columns[name] for name in columns if name.endswith("cost")})
            headings |= {name: column.heading for name, column in terms.items()}
            headings |= {"work": (self._work or own.cost).heading}
            headings |= dict.fromkeys(("type", "asset"), self._subjects[0].heading) if self._subjects else {}
            table.recognised |= {name: name for name in headings}
            for number, cells in grid.records:
                if found := self._cells(number, cells, own, columns):
                    origin = Origin(grid.origin.file, None, grid.origin.sheet, number, None, headings)
                    table.rows.append(RawRow(found, origin, scales))
        used |= dict.fromkeys(self._subjects, "type") | ({self._work: "work"} if self._work else {})
        self._site.usage += [
            Usage("column", grid.origin, own.heading, table.name, used.get(own), BY_CONTENT if own in used else None)
            for own in self._roles
        ]

    def _cells(self, number: int, cells: Cells, price: _Sum, columns: dict[str, Column]) -> dict[str, Any]:
        found = {name: cell_in(cells, column.index) for name, column in columns.items()}
        found |= {name: _time(found[name], columns[name], _HOURS[name]) for name in _HOURS if name in found}
        found = {name: cell for name, cell in found.items() if shape(cell) != "blank"}
        if "cost" not in found and "fitting_cost" in found and price.work != "replace":
            found["cost"] = found.pop("fitting_cost")
        work = price.work or cell_text(cell_in(cells, self._work.index) if self._work else None)
        found |= self._of_one(found, cells, price)
        if not work or not re.search(r"\d", cell_text(found.get("cost"))):
            return {}
        if "replace" not in works_in(work, self._kinds):
            found.pop("new_type", None)
            found = {name: cell for name, cell in found.items() if name != "lead_months" or price.work is None}
        subjects = [text for own in self._subjects if (text := cell_text(cell_in(cells, own.index)))]
        if asset := next(filter(self._is_an_asset, subjects), None):
            return {**found, "work": work, "asset": asset}
        caption = self._grid.captions[number]
        if price.work == "replace" and subjects and self._is_no_new_unit(subjects[0]):
            return {**found, "work": subjects[0]}
        if price.work is None and " " in work and not any(map(self._roster.has_type, subjects)):
            # The equipment may be named beside the work, or only in the caption above it.
            work = ": ".join([*subjects, work])
            return {**found, "work": work if goods_in(work).classes or not caption else f"{caption}: {work}"}
        if not subjects:
            return {**found, "work": work} if price.work is None else {}
        return {**found, "work": work, "type": next(filter(self._roster.has_type, subjects), ", ".join(subjects))}

    def _is_no_new_unit(self, text: str) -> bool:
        """A list of goods may have a repair, or the fitting alone, among its rows."""
        works = works_in(text, self._kinds)
        return mentions("prices.fitting_only", text) or (bool(works) and "replace" not in works)

    def _of_one(self, found: dict[str, Any], cells: Cells, price: _Sum) -> dict[str, float]:
        """The price of one, where the sheet gives only a quantity and its total."""
        counts = [cell_in(cells, own.index) for own, role in self._roles.items() if role == "quantity"]
        is_a_total = self._roles[price.cost] == "total" or _is_an_amount(price.cost)
        figures = [rough_numbers(cell) for cell in (found.get("cost"), *counts[:1])]
        is_known = is_a_total and len(figures) == 2 and all(len(own) == 1 and own[0] > 0 for own in figures)
        return {"cost": figures[0][0] / figures[1][0]} if is_known else {}

    def _is_an_asset(self, text: str) -> bool:
        match = self._roster.find(text)
        return match is not None and (match.by == "id" or not self._roster.has_type(text))

    def _share_of_work(self, column: Column) -> float:
        return column.share(lambda text: works_in(text, self._kinds))

    def _names_goods(self, column: Column) -> bool:
        def is_goods(text: str) -> bool:
            return self._roster.is_named(text) or self._roster.has_type(text) or bool(goods_in(text).classes)

        return column.share(is_goods) >= 0.3

    def _find_sums(self) -> Iterator[_Sum]:
        money = [
            own
            for own, role in self._roles.items()
            if own.shape == "number"
            and not own.counts_rows
            and role not in (*_HOURS, "quantity", "other", "per", "remark")
        ]
        # Of several years' prices only the latest counts, and a total for several units is no price of one.
        years = {own: max(re.findall(r"\b20\d\d\b", own.parts[-1]), default="") for own in money if own.parts}
        money = [own for own in money if years.get(own, "") in ("", max(years.values(), default=""))]
        if "quantity" in self._roles.values():
            money = [own for own in money if self._roles[own] != "total" and not _is_an_amount(own)] or money
        first = {self._roles[own]: own for own in reversed(money)}
        of_kinds = {own: works_in(own.parts[-1], self._kinds)[:1] for own in money if own.parts}
        of_kinds = {own: works for own, works in of_kinds.items() if works and self._roles[own] in (None, "total")}
        whole = first.get("total") or first.get("purchase")
        fitting = None if "total" in first else first.get("fitting_cost")
        if self._work and len(of_kinds) < 2:
            priced = [own for own in money if _is_money(own)] or money[-1:]
            if cost := whole or next(iter(priced), None):
                yield _Sum(None, cost, fitting if fitting is not cost else None)
            return
        yield from (_Sum(works[0], own, fitting if works == ("replace",) else None) for own, works in of_kinds.items())
        if ("replace",) not in of_kinds.values():
            plain = [own for own in money if _is_money(own) and own not in of_kinds and own is not fitting]
            if cost := (whole if whole not in of_kinds else None) or next(iter(plain), None):
                yield _Sum("replace", cost, fitting)

    def _money(self, columns: dict[str, Column]) -> tuple[dict[str, str], dict[str, float]]:
        """Each column's heading with its unit, and its scale. The unit may stand in a title."""
        headings, scales = {}, {}
        for name, column in columns.items():
            texts = [*column.parts, *reversed(self._grid.title_texts)]
            found = ((written, unit) for text in texts for written, unit in units_in(text))
            written, unit = next((pair for pair in found if pair[1].quantity.startswith("money")), (None, None))
            headings[name] = f"{column.heading}, {written}" if written else column.heading
            if unit and unit.size != 1 and not any(units_in(column.heading)):
                message = Text("The title gives this unit, so it is used for: {columns}.", columns=[column.heading])
                fix = Text("If that is wrong, put units in the headings.")
                self._site.problems.append(Problem(message, self._grid.sheet.origin, None, written, fix, True))
            scales[name] = unit.size if unit else _bare_multiple(column)
        return headings, scales


_NOT_SUBJECTS = (*_HOURS, "per", "new_type", "remark")


def _role(column: Column) -> str | None:
    heading, is_text = column.parts[-1] if column.parts else "", column.shape == "text"
    roles = [role for role in word_lists("prices")["columns"] if mentions(f"prices.columns.{role}", heading)]
    if mentions("headings.roles.money", heading):
        roles = [role for role in roles if role in ("total", "fitting_cost", "purchase")]
    return next((role for role in roles if not is_text or role in _NOT_SUBJECTS), None)


def _is_an_amount(column: Column) -> bool:
    return mentions("prices.amount", column.heading)


def _is_money(column: Column) -> bool:
    named = any(unit.quantity.startswith("money") for _, unit in units_in(column.heading))
    return named or mentions("headings.roles.money", column.heading)


def _bare_multiple(column: Column) -> float:
    found = (units.unit_of(word) for word in re.split(r"[\s,()]+", column.heading) if word)
    return next((unit.size for unit in found if unit and unit.quantity == "money"), 1.0)


def _time(cell: object, column: Column, hours_in_our_unit: float) -> float | None:
    """Of a range such as "5–6 months", the longer. None with no unit in the cell or the heading."""
    found = _TIME.search(cell_text(cell))
    if found is None:
        return None
    written = [found[2]] if found[2] else re.split(r"[\s,()]+", column.heading)[1:]
    unit = next((own for word in written if (own := units.unit_of(word)) and own.quantity == "time"), None)
    return float(found[1].replace(",", ".")) * unit.size / hours_in_our_unit if unit else None
