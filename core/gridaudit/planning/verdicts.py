"""Why a selection leaves mandatory work undone or an option out. It needs no site, only the market."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from gridaudit.base.text import Text
from gridaudit.planning.budget import Budget, Ledger
from gridaudit.planning.selection import Market, Need, Selection
from gridaudit.planning.solver import Choice

NO_OPTION = Text("No priced option meets it. Add a price or an option.")
UNDONE = Text("Together with the rest of the plan, its option no longer meets it.")


class Verdicts:
    def __init__(self, market: Market, selection: Selection, budget: Budget, titles: Mapping[str, Text | str]) -> None:
        self._clashes, self._chosen, self._budget, self._titles = market.clashes, selection.years, budget, titles
        self._choices: dict[str, list[Choice]] = defaultdict(list)
        self._ledger = Ledger(budget)
        for choice in market.choices:
            self._choices[choice.option].append(choice)
            if self._chosen.get(choice.option) == choice.year:
                self._ledger.spend(choice.year, choice.cost)
        self._taken = {resource: name for name in self._chosen for resource in self._choices[name][0].uses}
        self._overlapping = {
            a: b for overlap in market.overlaps for a, b in (overlap[:2], overlap[1::-1]) if b in self._chosen
        }

    def unmet(self, need: Need) -> Text | None:
        """None if one of its options is chosen in time."""
        year = min((self._chosen[name] for name in need.options | need.also if name in self._chosen), default=None)
        if year is not None:
            return Text("It is planned late, in year {year}.", year=year + 1) if year > need.due else None
        if not need.options:
            return NO_OPTION
        if need.due >= len(self._budget):
            return Text("It falls due after the plan ends.")
        if all(self._rival(name) for name in need.options):
            return Text("Its options cannot be done together with other work that is chosen.")
        choices = [choice for name in need.options for choice in self._choices[name]]
        return self._too_dear(choices) or Text("It does not fit the budget.")

    def lost(self, option: str, why_it_does_not_pay: Text | None) -> Text:
        if rival := self._rival(option):
            return Text("Chosen instead: {option}.", option=self._titles[rival])
        if why_it_does_not_pay:
            return why_it_does_not_pay
        paying = [choice for choice in self._choices[option] if choice.value > 0]
        if not paying:
            return Text("It pays only in years that your decisions rule out.")
        if too_dear := self._too_dear(paying):
            return too_dear
        if not any(self._ledger.has_room(choice.year, choice.cost) for choice in paying):
            return Text("The budget went to mandatory work, or to work that saves more for the money.")
        if option in self._overlapping:
            return Text("Other work removes the same risk: {option}.", option=self._titles[self._overlapping[option]])
        return Text("Its net benefit is too small to tell from none.")

    def _too_dear(self, choices: list[Choice]) -> Text | None:
        """If it would not fit even with no other work."""
        if not choices or any(choice.cost <= self._budget.limit(choice.year) for choice in choices):
            return None
        saved_up = Budget(self._budget.amounts, carry_over=True)
        if any(choice.cost <= saved_up.limit(choice.year) for choice in choices):
            return Text("It costs more than a year's budget. Carrying money over would pay for it.")
        return Text("It costs more than the budget of all the years in which it could be done.")

    def _rival(self, option: str) -> str | None:
        """Chosen work that rules this option out."""
        uses = [resource for choice in self._choices[option][:1] for resource in choice.uses]
        rivals = [self._taken[resource] for resource in uses if resource in self._taken]
        rivals += [min(rest) for clash in self._clashes if (rest := clash - {option}) <= self._chosen.keys()]
        return rivals[0] if rivals else None
