"""Which samples still speak for an asset, given their age and the work done since."""

from datetime import date
from typing import NamedTuple

from gridaudit import Asset, Site

from .diagnosis import SAMPLING_DAYS, SEVERE, Diagnosis, diagnose
from .history import DAYS_PER_YEAR, Histories
from .models import GasSettings
from .samples import between, last_day

_PROOF_DAYS = 365


class Standing(NamedTuple):
    """`found` is None when work has made every sample void."""

    found: Diagnosis | None
    sampled: date
    sample_state: str

    def counts(self) -> bool:
        return self.found is not None and (self.sample_state == "current" or self.found.verdict in SEVERE)

    def gravity(self) -> tuple[int, date, int]:
        """An old mild sample at one place must not hide a current one at another."""
        if self.found is None or not self.counts():
            return -1, self.sampled, 0
        return list(SAMPLING_DAYS).index(self.found.verdict), self.sampled, self.found.status


def standing(site: Site, asset: Asset, histories: Histories) -> Standing:
    mended = site.last_done(asset.id, "repair", "overhaul") or date.min
    treated = site.last_done(asset.id, "oil_treatment", "drying") or date.min
    restored = asset.last_restored if asset.last_restored and asset.last_restored <= site.as_of else date.min
    degassed = max(mended, treated, restored)

    def judge(own: Histories) -> Standing:
        day = last_day(own)
        is_stale = (site.as_of - day).days / DAYS_PER_YEAR > site.settings(GasSettings).stale_after_years
        state = "stale" if is_stale else "current" if since else "before_work"
        return Standing(diagnose(own, asset.age_years(day)), day, state)

    since = between(histories, degassed)
    latest = judge(since) if since else Standing(None, last_day(histories), "before_work")
    # Degassing takes the gas away and leaves the fault, so it stands until a year of samples shows otherwise.
    is_disproved = bool(since) and (latest.sampled - degassed).days >= _PROOF_DAYS
    if degassed > mended and not is_disproved and (before := between(histories, mended, degassed)):
        earlier = judge(before)
        if earlier.found and earlier.found.verdict in SEVERE and earlier.gravity() > latest.gravity():
            return earlier
    return latest
