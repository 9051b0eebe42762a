"""What an option saves, against running to failure and against doing the best thing later."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing.decisions import Decision, Decisions
from gridaudit.costing.losses import counting_money, no_longer_assessed
from gridaudit.costing.projection import saved_by_year
from gridaudit.costing.reassessing import Side, effect_of
from gridaudit.costing.what_ifs import WhatIf
from gridaudit.files.loaded import LoadedSite
from gridaudit.lifetimes import renewal
from gridaudit.site.changes import Change, changed, scheme_cells
from gridaudit.site.planning import PlanningSettings

NO_PRICE = Text("It has no price. Add a row to prices.")


@dataclass(frozen=True, eq=False)
class Appraisal:
    """What one option saves, discounted, for each year in which it could be ordered.

    `savings` are against running to failure, and `net_benefits` against the best that can be done after the plan.
    With an `obstacle` it cannot be planned. Unless it is `counted`, no loss that it bears on is known in money.
    `outage_costs` is the discounted part of each year's figures that its outage takes.
    `gains` holds a change of the scheme's benefit by subject.
    """

    option: Option
    savings: Sequence[float] = ()
    net_benefits: Sequence[float] = ()
    saved_per_year: float = 0.0
    obstacle: Text | None = None
    notes: Sequence[Text] = ()
    counted: bool = False
    outage_cost: float | None = None
    later_years: float | None = None
    gains: Mapping[str, Sequence[float]] = field(default_factory=dict)
    yearly_savings: Callable[[], list[float]] = list
    omits_outage: bool = False
    outage_costs: Sequence[float] = ()

    def known(self, amount: float | None) -> float | None:
        """The amount, or None if no loss that the option bears on is known in money."""
        return amount if self.counted else None

    @property
    def saving(self) -> float | None:
        """What the option saves against running to failure, if it is ordered today. None if that is not known."""
        return self.known(self.savings[0]) if self.net_benefits else None

    @property
    def pays(self) -> bool:
        return max(self.net_benefits, default=0.0) > 1e-9 * (self.option.cost or 0)

    def why_it_does_not_pay(self) -> Text | None:
        if self.pays:
            return None
        if not self.counted:
            return Text("Its benefit is not known in money.")
        if self.later_years is not None:
            return Text(
                "It is cheaper to wait: the best time for work on it is in {years} years.", years=self.later_years
            )
        if self.outage_cost and self.savings[0] + self.outage_cost > 0:
            return Text("With the outage that it needs, it costs more than it saves.")
        return Text("It costs more than it saves, at any time.")


class Appraiser:
    """Appraises each option as if it were the only work in a plan of `plan_years`."""

    def __init__(self, assessment: Assessment, options: Sequence[Option], plan_years: int) -> None:
        self.assessment, self.site, self.options, self.plan_years = assessment, assessment.site, options, plan_years
        self._on_assets = [option for option in options if self._works_on_one_asset(option)]
        self._ids_on_assets = {option.id for option in self._on_assets}
        self.decisions = Decisions(assessment, self._on_assets, plan_years, self._elsewhere)
        self._appraised: dict[str, Appraisal] = {}
        self._after: dict[str, Appraiser] = {}

    def is_on_one_asset(self, option: Option) -> bool:
        return option.id in self._ids_on_assets

    def appraise(self, option: Option) -> Appraisal:
        if option.id not in self._appraised:
            if lost := self.cut_off([option]):
                why = Text(
                    "It would leave these without supply, or without the data to assess them: {names}.", names=lost[:8]
                )
                self._appraised[option.id] = Appraisal(option, obstacle=why)
            else:
                appraise = self._on_one_asset if self.is_on_one_asset(option) else self._by_reassessing
                self._appraised[option.id] = appraise(option)
        return self._appraised[option.id]

    def after(self, option: Option) -> Appraiser:
        """The appraiser of the site as it would be with this option done today."""
        if option.id not in self._after:
            others = [other for other in self.options if other.id != option.id]
            self._after[option.id] = Appraiser(self._assess(WhatIf(self.site, option).site), others, self.plan_years)
        return self._after[option.id]

    def cut_off(self, options: Sequence[Option]) -> list[str]:
        """The subjects that these options would leave without supply, or without the data to assess them.

        Their losses would vanish from the totals, and that would otherwise look like a saving.
        """
        what_if = WhatIf(self.site, *options)
        is_plain = all(map(self.is_on_one_asset, options)) and what_if.moves_only_dates()
        if all(map(self._moves_no_money, options)) or is_plain or what_if.site.same_scheme_as:
            return []
        after = self.after(options[0]).assessment if len(options) == 1 else self._assess(what_if.site)
        worked_on = {change.id for change in what_if.changes}
        lost = no_longer_assessed(self.assessment, after)
        return sorted(
            {subject for assessor, subject in lost if assessor in self._counting and subject not in worked_on}
        )

    def changes_the_scheme(self, option: Option) -> bool:
        return WhatIf(self.site, option).site.same_scheme_as is None

    @cached_property
    def _counting(self) -> set[str]:
        return {assessor.name for assessor in counting_money(self.assessment)}

    @cached_property
    def _side(self) -> Side:
        return Side(self.assessment, Decisions(self.assessment, self._on_assets, self.plan_years, own_only=True))

    def _moves_no_money(self, option: Option) -> bool:
        """True if the option cannot change any loss that has a price."""
        if option.affects is None:
            return not self._counting
        return all(
            name not in option.affects and self.site.registry.assessors[name].follows_rates for name in self._counting
        )

    def _assess(self, site: LoadedSite) -> Assessment:
        return assess(site, self._counting)

    def _works_on_one_asset(self, option: Option) -> bool:
        if option.subject not in self.site.assets or (option.affects is not None and self._moves_no_money(option)):
            return False
        family = {option.subject, *(part.id for part in self.site.parts(option.subject))}
        if not option.touches() <= family:
            return False
        return option.renews(option.subject) or not self.changes_the_scheme(option)

    def _on_one_asset(self, option: Option) -> Appraisal:
        decision = self.decisions.with_option(option)
        way, outcome = decision.way(option), decision.outcome(option)
        per_hour = decision.outage_cost_per_hour(option)
        outage_cost = option.outage_hours * per_hour if option.outage_hours and per_hour is not None else None
        weights = renewal.course(decision.present, self.decisions.delta).weight if outage_cost else None
        return Appraisal(
            option,
            outcome.savings,
            () if option.cost is None else outcome.net_benefits,
            decision.present.today()[0] - way.after.today()[0],
            NO_PRICE if option.cost is None else None,
            [*self._not_known_after(decision.unknown), *_outage_notes(self.site, option, per_hour)],
            decision.counts(way),
            outage_cost,
            decision.weighed.later_years,
            yearly_savings=partial(self._yearly_savings, decision, option),
            outage_costs=() if weights is None else self._by_year(weights * (outage_cost or 0), way.lead_years),
            omits_outage=bool(_outage_notes(self.site, option, per_hour)),
        )

    def _by_year(self, by_time_of_service: renewal.Floats, lead_years: float) -> list[float]:
        return renewal.by_year(renewal.ordered_ahead(by_time_of_service, lead_years), self.plan_years + 1)

    def _yearly_savings(self, decision: Decision, option: Option) -> list[float]:
        years = self.site.settings(PlanningSettings).appraisal_years
        return list(saved_by_year(decision, option, 0, years).tolist())

    def _by_reassessing(self, option: Option) -> Appraisal:
        delta, years = self.decisions.delta, self.plan_years
        lead_years, discount = (option.lead_months or 0) / 12, np.exp(-delta * renewal.TIMES)
        if self._moves_no_money(option):
            paid = renewal.by_year(-(option.cost or 0) * discount, years + 1)
            return Appraisal(
                option,
                paid,
                () if option.cost is None else paid[:-1],
                obstacle=NO_PRICE if option.cost is None else None,
            )
        effect = effect_of(self._side, self.after(option)._side, years)
        asset = self.site.assets.get(option.subject)
        per_hour = self.decisions.lives.outage_cost_per_hour(asset, option) if asset and option.outage_hours else None
        outage_cost = (option.outage_hours or 0) * (per_hour or 0)
        price = discount * ((option.cost or 0) + outage_cost * math.exp(-delta * lead_years))
        alone, onward = (
            renewal.ordered_ahead(sum(gains.values(), np.zeros(len(price))), lead_years) - price
            for gains in (effect.alone, effect.onward)
        )
        waiting = np.where(years <= renewal.TIMES, onward, 0.0)
        return Appraisal(
            option,
            renewal.by_year(alone, years + 1),
            () if option.cost is None else renewal.by_year(onward - waiting.max(), years),
            effect.saved_today,
            NO_PRICE if option.cost is None else None,
            [*self._not_known_after(effect.unknown), *_outage_notes(self.site, option, per_hour)],
            bool(effect.alone),
            outage_cost or None,
            float(renewal.TIMES[waiting.argmax()]) if waiting.max() > 0 else None,
            {name: renewal.by_year(gain, years + 1) for name, gain in effect.onward.items()},
            partial(self._saved_by_the_scheme, effect.alone.values(), math.ceil(lead_years)),
            outage_costs=self._by_year(discount * outage_cost, lead_years),
            omits_outage=bool(_outage_notes(self.site, option, per_hour)),
        )

    def _saved_by_the_scheme(self, gains: Iterable[renewal.Floats], first_year: int) -> list[float]:
        """Each year's saving from a change of the scheme: what a delay of that year would lose."""
        delta, years = self.decisions.delta, self.site.settings(PlanningSettings).appraisal_years
        whole = np.array(renewal.by_year(sum(gains, np.zeros(len(renewal.TIMES))), years + 1))
        yearly = -np.diff(whole) * np.exp(delta * np.arange(years)) * delta / -math.expm1(-delta)
        return [saved if year >= first_year else 0.0 for year, saved in enumerate(yearly.tolist())]

    def _elsewhere(self, renewal_of_one: WhatIf) -> float:
        """The money that other assets gain or lose by a new unit of another make, as through their fault currents."""
        option = renewal_of_one.options[-1]
        cells = scheme_cells(self.site.assets[option.subject], renewal_of_one.site.assets[option.subject])
        if not cells or not self._counting or option.subject not in self.site.network.graph:
            return 0.0
        site = changed(self.site, [Change(option.subject, cells)], self.site.as_of)
        after = Appraiser(self._assess(site), self.options, self.plan_years)
        effect = effect_of(self._side, after._side, 0, option.subject)
        return math.fsum(gain[0] for gain in effect.onward.values())

    def _not_known_after(self, assessors: Collection[str]) -> list[Text]:
        titles = [Text(self.site.registry.assessors[name].title) for name in sorted(assessors)]
        return [Text("Not known after the work, so no saving is counted: {losses}.", losses=titles)] if titles else []


def _outage_notes(site: LoadedSite, option: Option, per_hour: float | None) -> list[Text]:
    if option.outage_hours and per_hour is None:
        return [Text("What its outage costs is not known, and is left out.")]
    if option.outage_hours is None and per_hour:
        words = Text(
            "Taking it out cuts off supply worth {cost} an hour. That is left out until outage_hours is given.",
            cost=site.money(float(f"{per_hour:.3g}")),
        )
        return [words]
    return []
