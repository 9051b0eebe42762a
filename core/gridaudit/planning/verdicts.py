"""Why a selection leaves mandatory work undone or an option out. It needs no site, only the market."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from gridaudit.base.text import Text
from gridaudit.planning.selection import Market, Need, Selection

UNDONE = Text("Together with the rest of the plan, its option no longer meets it.")


class Verdicts:
    def __init__(
        self, market: Market, selection: Selection, budgets: Sequence[float], titles: Mapping[str, Text | str]
    ) -> None:
        self._clashes, self._chosen, self._budgets, self._titles = market.clashes, selection.years, budgets, titles
        self._choices = {choice.option: choice for choice in market.choices}
        self._taken = {resource: name for name in self._chosen for resource in self._choices[name].uses}
        self._overlapping = {
            a: b for overlap in market.overlaps for a, b in (overlap[:2], overlap[1::-1]) if b in self._chosen
        }

    def unmet(self, need: Need) -> Text | None:
        """None if one of its options is chosen in time."""
        year = min((self._chosen[name] for name in need.options if name in self._chosen), default=None)
        if not need.options:
            return Text("No priced option meets it. Add a price or an option.")
        if year is not None:
            return Text("It is planned late, in year {year}.", year=year + 1) if year > need.due else None
        if need.due >= len(self._budgets):
            return Text("It falls due after the plan ends.")
        if all(self._rival(name) for name in need.options):
            return Text("Its options cannot be done together with other work that is chosen.")
        return Text("It does not fit the budget.")

    def lost(self, option: str, why_it_does_not_pay: Text | None) -> Text:
        if rival := self._rival(option):
            return Text("Chosen instead: {option}.", option=self._titles[rival])
        if why_it_does_not_pay:
            return why_it_does_not_pay
        if option in self._overlapping:
            return Text("Other work removes the same risk: {option}.", option=self._titles[self._overlapping[option]])
        if self._choices[option].cost > max(self._budgets):
            return Text("It costs more than any year's budget.")
        return Text("The budget went to mandatory work, or to work that saves more for the money.")

    def _rival(self, option: str) -> str | None:
        """Chosen work that rules this option out."""
        rivals = [self._taken[resource] for resource in self._choices[option].uses if resource in self._taken]
        rivals += [min(rest) for clash in self._clashes if (rest := clash - {option}) <= self._chosen.keys()]
        return rivals[0] if rivals else None
