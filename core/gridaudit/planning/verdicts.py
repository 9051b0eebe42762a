"""Why a selection leaves required work undone or an option out. It needs no site, only the market."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gridaudit.base.text import Text
from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Choice, Market, Requirement
from gridaudit.planning.packing import Packing
from gridaudit.planning.selection import Selection

NO_OPTION = Text("No priced option meets it. Add a price or an option.")
UNDONE = Text("Together with the rest of the plan, its option no longer meets it.")


class Verdicts:
    def __init__(self, market: Market, selection: Selection, budget: Budget, titles: Mapping[str, Text | str]) -> None:
        self._market, self._budget, self._titles = market, budget, titles
        chosen = (
            choice for name, year in selection.years.items() for choice in market.by_option[name] if choice.year == year
        )
        self._packing = Packing(market, budget, chosen)

    def meeting(self, requirement: Requirement) -> Choice | None:
        """The chosen job that meets a requirement soonest."""
        last_years, chosen = {**requirement.also, **requirement.options}, self._packing.chosen
        found = [chosen[name] for name in last_years if name in chosen]
        return min(
            found,
            key=lambda choice: (not requirement.is_met_by(choice), choice.year - last_years[choice.option]),
            default=None,
        )

    def unmet(self, requirement: Requirement) -> Text | None:
        """Why a requirement is not met in time. None if it is."""
        choice = self.meeting(requirement)
        if choice and requirement.is_met_by(choice):
            return None
        if not requirement.options:
            return NO_OPTION
        if choice:
            return Text("It is planned late, in year {year}.", year=choice.year + 1)
        if requirement.due >= len(self._budget):
            return Text("It falls due after the plan ends.")
        if all(self._rival(name) for name in requirement.options):
            return Text("Its options cannot be done together with other work that is chosen.")
        choices = [choice for name in requirement.options for choice in self._market.by_option.get(name, ())]
        return self._too_dear(choices) or Text("It does not fit the budget.")

    def lost(self, option: str, why_it_does_not_pay: Text | None) -> Text:
        if rival := self._rival(option):
            return Text("Chosen instead: {option}.", option=self._titles[rival])
        if why_it_does_not_pay:
            return why_it_does_not_pay
        paying = [choice for choice in self._market.by_option.get(option, ()) if choice.value > 0]
        if not paying:
            return Text("It pays only in years that your decisions rule out.")
        if too_dear := self._too_dear(paying):
            return too_dear
        others = [other for other, _ in self._market.overlapping.get(option, ()) if other in self._packing.chosen]
        if others and all(self._packing.added_value(choice) <= 0 for choice in paying):
            return Text("Other work removes the same risk: {option}.", option=self._titles[others[0]])
        if not any(self._packing.ledger.has_room(choice.payment()) for choice in paying):
            return Text("The budget went to urgent work, or to work that saves more for the money.")
        if not any(map(self._packing.is_free, paying)):
            return Text("It cannot be done in the same year as other work that is chosen.")
        return Text("Its net benefit is too small to tell from none.")

    def would_pay(self, option: str) -> bool:
        """True if the option would pay beside the chosen work, were there money for it."""
        choices = self._market.by_option.get(option, ())
        return any(
            choice.value > 0 and self._packing.is_free(choice) and self._packing.added_value(choice) > 0
            for choice in choices
        )

    def _too_dear(self, choices: Sequence[Choice]) -> Text | None:
        """The reason to give if the option would not fit even with no other work."""

        def fits(budget: Budget) -> bool:
            return any(choice.cost <= budget.limit(choice.year, budget.purse(choice.is_new_unit)) for choice in choices)

        if not choices or fits(self._budget):
            return None
        if fits(replace(self._budget, carry_over=True)):
            return Text("It costs more than a year's budget. Carrying money over would pay for it.")
        return Text("It costs more than the budget of all the years in which it could be done.")

    def _rival(self, option: str) -> str | None:
        """Chosen work that rules this option out in every year."""
        by_year = [self._packing.rivals(choice) for choice in self._market.by_option.get(option, ())]
        rivals = by_year[0] if by_year and all(by_year) else []
        chosen = self._packing.chosen.keys()
        rivals += [min(rest) for clash in self._market.clashes if (rest := clash - {option}) <= chosen]
        return rivals[0] if rivals else None
