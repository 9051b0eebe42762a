"""Which samples still speak for an asset, given their age and the work done since."""

from datetime import date
from typing import NamedTuple

from gridaudit import History, Site

from .diagnosis import SAMPLING_DAYS, SEVERE, Diagnosis, diagnose
from .history import DAYS_PER_YEAR, Histories
from .models import GasSettings
from .samples import FAULT, is_degassed_between, last_day, only

_PROOF_DAYS = 365
_SUDDEN_SHARE = 0.25
_DAYS_TO_SHOW = 7
_KEY_GASES = {"arcing": "c2h2", "overheating": "c2h4"}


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


def standing(site: Site, history: History, histories: Histories) -> Standing:
    def judge(own: Histories) -> Standing:
        day = last_day(own)
        is_stale = (site.as_of - day).days / DAYS_PER_YEAR > site.settings(GasSettings).stale_after_years
        state = "stale" if is_stale else "current" if since else "before_work"
        return Standing(diagnose(own, history.asset.age_years(day)), day, state)

    degassing = history.last_done("degassing")
    unmended = only(histories, lambda day: not history.is_mended(day, FAULT))
    since = only(unmended, lambda day: not (degassing and degassing.follows(day)))
    latest = judge(since) if since else Standing(None, last_day(histories), "before_work")
    # Degassing takes the gas away and leaves the fault, so it stands until a year of samples shows otherwise.
    is_disproved = degassing and since and (latest.sampled - degassing.day).days >= _PROOF_DAYS
    if degassing and not is_disproved and (before := only(unmended, degassing.follows)):
        earlier = judge(before)
        if earlier.found and earlier.found.verdict in SEVERE and earlier.gravity() > latest.gravity():
            return earlier
    return latest


def vanished(history: History, found: Diagnosis) -> Diagnosis | None:
    """The sample before the last, if it showed a severe fault whose gas has gone since with no work to explain it."""
    before = only(found.histories, lambda day: day < found.sampled)
    if found.verdict in SEVERE or not before or is_degassed_between(history, last_day(before), found.sampled):
        return None
    earlier = diagnose(before, history.asset.age_years(last_day(before)))
    gas = _KEY_GASES.get(earlier.verdict, "")
    return earlier if gas in found.histories and found.ppm(gas) < _SUDDEN_SHARE * earlier.ppm(gas) else None


def unconfirmed(history: History, histories: Histories) -> Diagnosis | None:
    """A severe fault that work has followed, if the samples since lack its gas or came too soon to show it."""
    work = history.last_mended(FAULT)
    if work is None or work.is_planned:
        return None
    before, since = only(histories, work.follows), only(histories, lambda day: not work.follows(day))
    if not before or not since:
        return None
    earlier = diagnose(before, history.asset.age_years(last_day(before)))
    gas = _KEY_GASES.get(earlier.verdict)
    is_shown = gas in since and (since[gas or ""][-1].day - work.day).days >= _DAYS_TO_SHOW
    return earlier if gas and not is_shown else None
