"""Losses that may change with age in any way, such as a plugin's. They are found by assessing later years."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property

from gridaudit.assessment.runner import Assessment
from gridaudit.contract.assessor import Assessor, Context
from gridaudit.costing.losses import context_on, running, whole_run
from gridaudit.costing.what_ifs import WhatIf, rounds
from gridaudit.files.loaded import LoadedSite
from gridaudit.lifetimes.renewal import SAMPLED_YEARS
from gridaudit.site.changes import WHEN_DONE, Change, changed, years_later

Samples = tuple[float, ...]
_YEARS_TESTED = (0, 30)


class Sampler:
    """One assessor's loss on an asset at a series of later dates, found by running it at each.

    `what_ifs` lists all that may be asked about, so that many can be assessed at once.
    """

    def __init__(self, assessment: Assessment, assessor: Assessor, what_ifs: Callable[[], Iterable[WhatIf]]) -> None:
        self._assessment, self._assessor, self._what_ifs = assessment, assessor, what_ifs
        self._site = assessment.site
        self._context = cache(lambda year: context_on(assessment, self._site, year))
        self._whole = cache(lambda site, year: whole_run(assessment, assessor, site, year))
        self._if_always_new = cache(self._always_new)

    def of(self, asset_id: str, what_if: WhatIf | None, *, own_only: bool) -> Samples | None:
        """The asset's loss at each sampled year, as it is or after the what-if. None if it is not known."""
        if self._assessor.loss:
            return self._each_year(lambda year: self._alone(asset_id, what_if, year, own_only=own_only))
        if self._batches is not None:
            site = self._batches.get(what_if.ids) or what_if.site if what_if else self._site
            return self._each_year(lambda year: self._whole(site, year).get(asset_id))
        # The site's whole loss is taken, less what it would be if this unit were always new.
        site = what_if.site if what_if else self._site
        return self._each_year(lambda year: self._total(site, year) - self._if_always_new(asset_id, year))

    def _each_year(self, loss: Callable[[int], float | None]) -> Samples | None:
        if (last := loss(0)) is None:
            return None
        samples = [last]
        for year in SAMPLED_YEARS[1:]:
            later = loss(year) if self._assessor.ages else None
            samples.append(last := last if later is None else later)
        return tuple(samples)

    def _alone(self, asset_id: str, what_if: WhatIf | None, year: int, *, own_only: bool) -> float | None:
        assert self._assessor.loss
        context: Context = context_on(self._assessment, what_if.site, year) if what_if else self._context(year)
        with running(self._assessment, self._assessor):
            loss = self._assessor.loss(context, context.site.assets[asset_id])
        return None if loss is None else loss.own + (0.0 if own_only else loss.elsewhere)

    def _total(self, site: LoadedSite, year: int) -> float:
        """The sum of the losses after some work.

        A loss that is not known after the work stays as it was.
        """
        before = self._whole(self._site, year)
        return math.fsum((before if site is self._site else before | self._run(site, year)).values())

    def _always_new(self, asset_id: str, year: int) -> float:
        renewal = [Change(asset_id, {"commissioned": WHEN_DONE})]
        return self._total(changed(self._site, renewal, years_later(self._site.as_of, year)), year)

    def _run(self, site: LoadedSite, year: int) -> dict[str, float]:
        return whole_run(self._assessment, self._assessor, site, year)

    @cached_property
    def _batches(self) -> Mapping[tuple[str, ...], LoadedSite] | None:
        """A site for each what-if, shared with many others. None if work on one asset moves another's loss."""
        sites: dict[tuple[str, ...], LoadedSite] = {}
        for group in rounds((what_if, what_if.touches()) for what_if in self._what_ifs()):
            # Any two of them differ in some bit of their number, so one is tried without the other.
            halves = [
                [what_if for number, what_if in enumerate(group) if number >> bit & 1 == side]
                for bit in range(max(1, (len(group) - 1).bit_length()))
                for side in (0, 1)
            ]
            if not all(self._moves_only_its_own(half) for half in halves if half):
                return None
            sites |= dict.fromkeys((what_if.ids for what_if in group), self._together(group))
        return sites

    def _moves_only_its_own(self, group: Sequence[WhatIf]) -> bool:
        site, touched = self._together(group), {name for what_if in group for name in what_if.touches()}
        for year in _YEARS_TESTED if self._assessor.ages else _YEARS_TESTED[:1]:
            before, after = self._whole(self._site, year), self._run(site, year)
            if not all(math.isclose(before[name], after.get(name, before[name])) for name in before.keys() - touched):
                return False
        return True

    def _together(self, group: Sequence[WhatIf]) -> LoadedSite:
        return changed(self._site, [change for what_if in group for change in what_if.changes], self._site.as_of)
