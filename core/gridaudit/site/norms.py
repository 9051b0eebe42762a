"""Norms: the limits and intervals of routine tests, by class, voltage and type."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Literal

from gridaudit.base.problems import Problem
from gridaudit.base.text import worded
from gridaudit.base.word_lists import word_entries
from gridaudit.site.assets import Asset
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Row, Settings, cell_of, column
from gridaudit.site.model import Site
from gridaudit.site.type_names import is_of_family

NormSet = Literal["ukrainian", "international"]


class NormSettings(Settings):
    """Which norms judge routine tests."""

    section = "norms"

    norm_set: NormSet = column(
        "Set of norms", "ukrainian", trust="assumed", help="'gridaudit library --norms' lists them."
    )


class Norm(Row):
    """Limits and intervals of your own, which come before ours. A reading exactly at a limit keeps within it."""

    table_name = "norms"
    title = "Norms"

    test: str = column("Test", ..., help="As 'gridaudit library --norms' names it, or your own heading.")
    norm_set: NormSet | None = column("Set of norms")
    equipment_class: str | None = column("Equipment class")
    type: str | None = column("Type", help="A type, or the start of one.")
    up_to_kv: float | None = column("Up to", unit="kV", gt=0, help="Empty: any voltage.")
    up_to_a: float | None = column("Up to a rated current of", unit="A", gt=0)
    side: Literal["most", "least"] | None = column("Kind of limit")
    watch: float | None = column("Limit for a watch")
    fail: float | None = column("Limit for a repair")
    emergency: float | None = column("Limit for an emergency")
    remedy: str | None = column("Remedy", help="A kind of work. Empty: a repair.")
    interval_years: float | None = column("Due every", unit="years", gt=0, le=100)
    late_years: float | None = column("Late after", unit="years", gt=0, le=100)
    source: str | None = column("Source")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for row in site.rows(cls):
            limits = [limit for limit in (row.watch, row.fail, row.emergency) if limit is not None]
            if limits and row.side is None:
                yield row.problem("side", "A limit needs its side.", "Give most or least.")
            elif limits != sorted(limits, reverse=row.side == "least"):
                yield row.problem("fail", "The limits are not in order of gravity.", "Correct them.")

    def grade(self, value: float) -> tuple[str, float] | None:
        """The gravest of emergency, fail and watch whose limit the `value` is past, or else pass, with that limit."""
        limits = [
            (name, limit) for name in ("emergency", "fail", "watch") if (limit := getattr(self, name)) is not None
        ]
        past = (own for own in limits if (value > own[1] if self.side == "most" else value < own[1]))
        return next(past, ("pass", limits[-1][1])) if limits else None


@cache
def built_in_norms() -> Mapping[str, Sequence[Norm]]:
    found = defaultdict(list)
    for entry in word_entries("norms"):
        found[entry["test"]].append(Norm.model_construct(**{**entry, "source": worded(entry["source"])}))
    return dict(found)


def norms_for(site: Site, asset: Asset, test: str) -> list[Norm]:
    """The norms of a `site` for one `test` of an `asset`: the closest for each side of its limits, and for its
    interval.

    The site's own come first, then those for its type, for its class, and for any asset. Where its voltage or rated
    current is not known, the row for the lowest is taken.
    """
    own_rows = [row for row in site.rows(Norm) if row.test == test]
    if not own_rows and test not in built_in_norms():
        return []
    kind, chosen_set = classify(site, asset), site.settings(NormSettings).norm_set
    rated_a = cell_of(asset, "rated_a") or (asset.extra or {}).get("rated_a")
    closest: dict[str | None, tuple[tuple[object, ...], Norm]] = {}
    for is_built_in, rows in enumerate((own_rows, built_in_norms().get(test, ()))):
        for row in rows:
            if (
                row.norm_set in (None, chosen_set)
                and row.equipment_class in (None, kind.name, kind.family)
                and (row.type is None or is_of_family(asset.type or "", row.type))
                and (kind.kv or 0) <= (row.up_to_kv or math.inf)
                and (rated_a if isinstance(rated_a, float) else 0) <= (row.up_to_a or math.inf)
            ):
                sizes = row.up_to_kv or math.inf, row.up_to_a or math.inf
                breadth = (kind.name, kind.family, None).index(row.equipment_class)
                distance = (is_built_in, -len(row.type or ""), breadth, *sizes)
                for use in filter(None, (row.side, row.interval_years and "interval")):
                    closest[str(use)] = min(
                        closest.get(str(use), (distance, row)), (distance, row), key=lambda own: own[0]
                    )
    return list({id(row): row for _, row in closest.values()}.values())
