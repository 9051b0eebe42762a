"""For each asset: its life, the ways of dealing with it, and how they weigh."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

from gridaudit.assessment.runner import Assessment
from gridaudit.contract.options import Option
from gridaudit.costing.lives import Lives, Unit
from gridaudit.costing.what_ifs import WhatIf
from gridaudit.lifetimes.renewal import Life, continuous_rate
from gridaudit.lifetimes.weighing import Outcome, Way, Weighed, weigh
from gridaudit.site.assets import Asset
from gridaudit.site.changes import WHEN_DONE, Change
from gridaudit.site.planning import PlanningSettings


@dataclass(frozen=True, eq=False)
class Decision:
    """The ways of dealing with one asset, weighed against each other.

    `ways[i]` is what follows from `options[i]`. `unknown` names the assessors whose loss is not known after the work.
    """

    unit: Unit
    present: Life
    options: Sequence[Option]
    ways: tuple[Way, ...]
    weighed: Weighed
    unknown: Collection[str]
    hourly_outage_costs: Sequence[float | None]

    @property
    def successor(self) -> Life:
        return self.ways[self.weighed.best].after

    def way(self, option: Option) -> Way:
        return self.ways[self._place(option)]

    def outage_cost_per_hour(self, option: Option) -> float | None:
        return self.hourly_outage_costs[self._place(option)]

    def outcome(self, option: Option) -> Outcome:
        return self.weighed.outcomes[self._place(option)]

    def counts(self, way: Way) -> bool:
        """True if the effect of this way is known in money.

        A renewal that saves nothing is a true zero. Other work may have an effect that nobody puts in money.
        """
        old, new = self.present, way.after
        if way.elsewhere or (old.fixed_loss, old.sampled) != (new.fixed_loss, new.sampled):
            return True
        moves_failures = way.renews or (old.rate, old.loss_per_failure) != (new.rate, new.loss_per_failure)
        is_priced = any(share.per_failure for name, share in self.unit.shares.items() if name not in self.unknown)
        return moves_failures and is_priced

    def _place(self, option: Option) -> int:
        return [other.id for other in self.options].index(option.id)


class Decisions:
    """The `Decision` on each asset of a site, made when it is first wanted.

    Each of `options` works on one asset. `elsewhere` gives what other assets gain when a renewal changes the scheme.
    """

    def __init__(
        self,
        assessment: Assessment,
        options: Sequence[Option],
        plan_years: int,
        elsewhere: Callable[[WhatIf], float] | None = None,
        *,
        own_only: bool = False,
    ) -> None:
        self._site, self._plan_years, self._elsewhere = assessment.site, plan_years, elsewhere
        self.delta = continuous_rate(self._site.settings(PlanningSettings).discount_rate)
        self.lives = Lives(assessment, self._what_ifs, own_only=own_only)
        self._options: dict[str, list[Option]] = defaultdict(list)
        for option in options:
            self._options[option.subject].append(option)
        self._made: dict[str, list[Decision]] = {}
        self._following: dict[tuple[str, ...], Decision] = {}

    def of(self, asset_id: str) -> Decision:
        """The decision on an asset. Of several, it is the one that counts the most kinds of loss."""
        return self._all(asset_id)[0]

    def with_option(self, option: Option) -> Decision:
        made = self._all(option.subject)
        return (
            made[0]
            if len(made) == 1
            else next(decision for decision in made if any(o.id == option.id for o in decision.options))
        )

    def following(self, done: Sequence[Option], option: Option) -> Decision:
        """The decision on an option, for the unit as the work that is `done` leaves it."""
        if not done:
            return self.with_option(option)
        if (key := (*(earlier.id for earlier in done), option.id)) not in self._following:
            renewals = [
                other for other in self._options_of(option.subject) if _is_renewal(other) and other is not option
            ]
            made = self._decide(self._site.assets[option.subject], [option, *renewals], done)
            self._following[key] = next(
                decision for decision in made if any(o.id == option.id for o in decision.options)
            )
        return self._following[key]

    def _all(self, asset_id: str) -> list[Decision]:
        if asset_id not in self._made:
            self._made[asset_id] = self._decide(self._site.assets[asset_id], self._options_of(asset_id))
        return self._made[asset_id]

    def _decide(self, asset: Asset, options: Sequence[Option], done: Sequence[Option] = ()) -> list[Decision]:
        """The decisions on an asset's options: usually one for all of them.

        Options after which some loss is not known are weighed apart, with that loss left out on both sides.
        """
        today = self.lives.present(asset)
        unit = self.lives.after(WhatIf(self._site, *done), asset.id, today) if done else today
        what_ifs = [WhatIf(self._site, *done, option) for option in options]
        tried = [(what_if, self.lives.after(what_if, asset.id, today)) for what_if in what_ifs]
        unknowns = [frozenset(unit.shares.keys() - after.shares.keys()) for _, after in tried]
        if not any(unknowns):
            return [self._weighed(asset, unit, tried, frozenset())]
        renewal_unknowns = [names for names, what_if in zip(unknowns, what_ifs, strict=True) if _renews(what_if)]
        least = min(renewal_unknowns, key=len)
        groups = sorted({names | least for names in unknowns}, key=lambda names: (len(names), sorted(names)))
        return [
            self._weighed(
                asset, unit, [pair for pair, lost in zip(tried, unknowns, strict=True) if lost <= names], names
            )
            for names in groups
        ]

    def _weighed(
        self, asset: Asset, unit: Unit, tried: Sequence[tuple[WhatIf, Unit]], unknown: Collection[str]
    ) -> Decision:
        counted, options = unit.shares.keys() - set(unknown), [what_if.options[-1] for what_if, _ in tried]
        prices = [option.cost for option in options if option.cost is not None and option.renews(asset.id)]
        unpaid = min(prices, default=0.0) if asset.replacement_cost is None and counted else 0.0
        by_lead = {option.lead_months: option for option in options}
        costs = {lead: self.lives.outage_cost_per_hour(asset, option) for lead, option in by_lead.items()}
        hourly, ways = [costs[option.lead_months] for option in options], []
        for option, (what_if, after) in zip(options, tried, strict=True):
            lead_years = (option.lead_months or 0) / 12
            price = math.inf if option.cost is None else option.cost * math.exp(self.delta * lead_years)
            price += (option.outage_hours or 0) * (costs[option.lead_months] or 0)
            elsewhere = self._elsewhere(what_if) if self._elsewhere and not what_if.site.same_scheme_as else 0.0
            life = after.life(counted, unpaid if after.curve else 0.0)
            ways.append(Way(life, _renews(what_if), price, lead_years, None, elsewhere))
        is_rate_known = unit.curve and all(way.after.rate for way in ways)
        present = unit.life(counted, unpaid if is_rate_known else 0.0)
        if unknown and not is_rate_known:
            present = unit._replace(curve=None).life(counted)
        weighed = weigh(present, tuple(ways), self.delta, self._plan_years)
        for place, (what_if, _) in enumerate(tried):
            if not _renews(what_if) and not what_if.moves_only_dates():  # the next unit keeps what was changed
                both = WhatIf(self._site, *what_if.options, options[weighed.best])
                ways[place] = ways[place]._replace(
                    successor=self.lives.after(both, asset.id, unit).life(counted, unpaid)
                )
                weighed = weigh(present, tuple(ways), self.delta, self._plan_years)
        return Decision(unit, present, options, tuple(ways), weighed, unknown, hourly)

    def _options_of(self, asset_id: str) -> list[Option]:
        """The asset's options, which always include a new unit, since one must follow a wreck. It may have no price."""
        offered = self._options.get(asset_id, [])
        if any(option.renews(asset_id) for option in offered):
            return offered
        return [
            *offered,
            Option(f"\0{asset_id}", asset_id, "replace", "", None, [Change(asset_id, {"commissioned": WHEN_DONE})]),
        ]

    def _what_ifs(self) -> Iterator[WhatIf]:
        for asset_id in self._site.assets:
            what_ifs = [WhatIf(self._site, option) for option in self._options_of(asset_id)]
            yield from what_ifs
            for mending in (w for w in what_ifs if not _renews(w) and not w.moves_only_dates()):
                yield from (WhatIf(self._site, *mending.options, *w.options) for w in what_ifs if _renews(w))


def _renews(what_if: WhatIf) -> bool:
    return _is_renewal(what_if.options[-1])


def _is_renewal(option: Option) -> bool:
    return option.renews(option.subject)
