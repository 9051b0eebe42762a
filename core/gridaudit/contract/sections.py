"""How an assessor's findings appear in the report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from gridaudit.base.text import Text
from gridaudit.contract.charts import Chart
from gridaudit.contract.findings import Finding


@dataclass(frozen=True)
class FindingTable:
    """A table of findings under a `title`: a row for each that has the first of `metrics` and passes `where`.

    With `item_label` it lists the findings that have an item, otherwise the subjects' summaries.
    Rows go from the highest `rank_by` down, or from the lowest up if the name starts with a minus.
    """

    title: str
    metrics: Sequence[str]
    _: KW_ONLY
    item_label: str | None = None
    rank_by: str | None = None
    where: Callable[[Finding], bool] | None = None


@dataclass(frozen=True)
class Section:
    """The part of the report for one `assessor`: paragraphs of `introduction`, and then its `tables`.

    `overview` draws charts of all its findings and `chart` draws one finding, or returns None.
    `item_words` gives the wording of items that are the assessor's own terms. Chapters go by `order`.
    `ranking` is a table of the whole fleet for the report's main part, where each row gets its name and verdict.
    """

    assessor: str
    introduction: Sequence[Text]
    tables: Sequence[FindingTable]
    _: KW_ONLY
    overview: Callable[[Sequence[Finding]], Iterable[Chart]] | None = None
    chart: Callable[[Finding], Chart | None] | None = None
    order: int = 100
    item_words: Mapping[str, Text] = field(default_factory=dict)
    ranking: FindingTable | None = None
