"""What an assessor says: its metrics, and its findings with their working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from typing import Any

from gridaudit.base.frozen import quickly_made
from gridaudit.base.text import Text
from gridaudit.base.working import Step, Value
from gridaudit.site.columns import Default


@dataclass(frozen=True, slots=True)
class Metric:
    """A value that an assessor reports. Rules, report tables and exports all follow from it.

    `type` is float, bool, str or date. The unit `money` or `money/year` is shown in the site's currency.
    `cause` marks money per year that counts toward the subject's expected loss, and names that share.
    `words` gives the wording of each value that a str metric can take. Tables show the value `fail` in red.
    `calendar` puts a date metric in the report's test calendar.
    `ranks` marks a measure of danger, which orders the advice of one priority where money does not.
    `name` is what rules call it, and `label` and `unit` are what tables show.
    """

    name: str
    label: str
    unit: str = ""
    type: type = float
    _: KW_ONLY
    cause: str | None = None
    words: Mapping[str, Text] | None = None
    calendar: bool = False
    ranks: bool = False


@dataclass(frozen=True, slots=True)
class Symptom:
    """What a test or an inspection, made on `seen`, says of an asset's condition. It moves the health score.

    The score from age is multiplied by `factor`, and kept from `least_score` to `most_score`. Factors of one `group`
    are combined first. `mended_by` names the kinds of work that remove it; with none, only a new unit does.
    One that is `of_part`, such as a bushing's reading filed under its transformer, does not move the failure rate.
    `found_by` is set to its assessor's name.
    `label` is how the report words it.
    """

    label: Text
    seen: date
    _: KW_ONLY
    factor: float = 1.0
    least_score: float = 0.5
    most_score: float = 10.0
    group: str = "measured"
    mended_by: tuple[str, ...] = ()
    of_part: bool = False
    found_by: str = ""


@quickly_made
@dataclass(frozen=True, slots=True)
class Finding:
    """Facts about one `subject`: an id, or `site`. `item` tells several findings on one subject apart.

    `metrics` has their values by name. `steps` are the working, `defaults` the values that it relies on, and `notes`
    any remarks. `assessor` is filled in for you.

    A metric that does not exist for this subject is None or left out, never zero.
    `details` holds curves and lists for charts and `result.json`: numbers, text, dates, lists and dicts.
    `symptoms` are read if its assessor declares `finds_symptoms`.
    """

    subject: str
    metrics: Mapping[str, Value]
    _: KW_ONLY
    item: str | None = None
    steps: Sequence[Step] = ()
    defaults: Sequence[Default] = ()
    notes: Sequence[Text] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    symptoms: Sequence[Symptom] = ()
    assessor: str = ""

    def number(self, metric: str) -> float | None:
        """The value of a `metric`, or None if it is absent or is no number."""
        value = self.metrics.get(metric)
        return value if isinstance(value, (float, int)) else None
