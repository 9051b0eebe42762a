"""The equipment library: what is typical of each class, for owners who have no failure records."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import yaml

from gridaudit.base.problems import Problem, suggest
from gridaudit.base.text import Text
from gridaudit.site.assets import Asset
from gridaudit.site.columns import Columns, Row, column
from gridaudit.site.model import Site

FIGURES = (
    "normal_life_years",
    "normal_life_before_1980_years",
    "k_percent",
    "incipient_share",
    "wreck_share",
    "repair_hours",
    "relative_consequence",
    "rated_operations",
)


class ClassColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    equipment_class: str | None = column(
        "Equipment class", help="One that 'gridaudit library' lists. Empty: inferred from its table, type and name."
    )
    listed_in: str | None = column("Listed in", help="The table in which it was listed, if it is read as another.")


class EquipmentClass(Row):
    """Your own figures for a class of the library, or a class of your own. Empty cells keep the library's."""

    table_name = "equipment_classes"
    title = "Equipment classes"

    equipment_class: str = column("Equipment class", ...)
    up_to_kv: float | None = column("Up to", unit="kV", gt=0, help="Empty: any voltage.")
    like: str | None = column("Borrows from", help="The class that gives whatever this one does not.")
    normal_life_years: float | None = column("Normal expected life", unit="years", gt=0)
    normal_life_before_1980_years: float | None = column("The same, if made before 1980", unit="years", gt=0)
    k_percent: float | None = column(
        "Constant K of the failure probability",
        unit="%",
        gt=0,
        le=1,
        help="A sound unit fails 28.5 K times a year. For lines and cables, on each km.",
    )
    incipient_share: float | None = column("Share of failures that interrupt nothing", ge=0, le=1)
    wreck_share: float | None = column("Share of failures that wreck it", ge=0, le=1)
    repair_hours: float | None = column("Repair time", unit="h", gt=0)
    relative_consequence: float | None = column("Relative consequence", gt=0, help="A 10 kV breaker's is 1.")
    rated_operations: float | None = column("Rated operations", gt=0)
    source: str | None = column("Source")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        rows = site.rows(cls)
        known = {row.equipment_class for row in (*built_in(), *rows)}
        for name, asset in {given_class(asset): asset for asset in reversed([*site.assets.values()])}.items():
            if name and name not in known:
                message = Text("This is no class of the library, so the class is inferred instead.")
                yield asset.problem("equipment_class", message, Text("'gridaudit library' lists them."), warning=True)
        for row in rows:
            if row.like and row.like not in known:
                yield row.problem("like", "Unknown class.", suggest(row.like, known))
            if (row.incipient_share or 0) + (row.wreck_share or 0) > 1:
                yield row.problem("wreck_share", "The two shares add up to more than 1.", "Correct them.")


class Figure(NamedTuple):
    """`borrowed_from` names the class, or the lower voltage, whose figure it is."""

    value: float
    source: str
    borrowed_from: str | None = None


class Entry(NamedTuple):
    """A class at one voltage. `family` is the class at the root of those that it borrows from."""

    family: str
    figures: Mapping[str, Figure]


@cache
def built_in() -> tuple[EquipmentClass, ...]:
    text = (files("gridaudit.templates") / "equipment.yaml").read_text(encoding="utf-8")
    rows = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return tuple(EquipmentClass.model_construct(**row) for row in rows)


class Library:
    def __init__(self, own: Sequence[EquipmentClass] = ()) -> None:
        self._own, self._entries = own, dict[tuple[str, float | None], Entry]()
        self.classes = list(dict.fromkeys(row.equipment_class for row in (*built_in(), *own)))

    def voltages(self, name: str) -> list[float]:
        """The highest voltage of each range in which the class's figures differ."""
        return sorted({row.up_to_kv for link in self._chain(name) for row in self._rows(link) if row.up_to_kv})

    def entry(self, name: str, kv: float | None) -> Entry:
        """With no voltage it has only the figures that hold at any."""
        if (name, kv) not in self._entries:
            figures: dict[str, Figure] = {}
            for link in self._chain(name):
                for figure_name, figure in self._figures(link, kv):
                    figures.setdefault(figure_name, figure if link == name else figure._replace(borrowed_from=link))
            self._entries[name, kv] = Entry(self._family(name), figures)
        return self._entries[name, kv]

    def _family(self, name: str) -> str:
        """A kind of breaker is a breaker, and a class of the site's own is what it is like."""
        ours = {row.equipment_class for row in built_in()}
        known = next((link for link in self._chain(name) if link in ours), name)
        return family_of(known)

    def _figures(self, name: str, kv: float | None) -> Iterator[tuple[str, Figure]]:
        """The site's rows come first. Above the highest voltage that has a figure, that figure is borrowed."""
        for rows, is_own in ((self._own, True), (built_in(), False)):
            ranked = sorted((row for row in rows if row.equipment_class == name), key=lambda row: row.up_to_kv or 1e9)
            for figure_name in FIGURES:
                having = [row for row in ranked if getattr(row, figure_name) is not None]
                within = [row for row in having if row.up_to_kv is None or (kv is not None and kv <= row.up_to_kv)]
                if row := next(iter(within), having[-1] if having and kv and not is_own else None):
                    figure = Figure(getattr(row, figure_name), row.source or "the site's own")
                    yield (
                        figure_name,
                        figure if within else figure._replace(borrowed_from=f"{name} ≤ {row.up_to_kv:g} kV"),
                    )
                    if is_own and figure_name == "normal_life_years" and row.normal_life_before_1980_years is None:
                        yield "normal_life_before_1980_years", figure

    def _rows(self, name: str) -> list[EquipmentClass]:
        return [row for row in (*self._own, *built_in()) if row.equipment_class == name]

    def _chain(self, name: str) -> list[str]:
        chain = [name]
        for link in chain:
            like = next((row.like for row in self._rows(link) if row.like), None)
            if like and like not in chain:
                chain.append(like)
        return chain


def family_of(built_in_class: str) -> str:
    if built_in_class == "diesel_set":
        return "generator"
    return "breaker" if built_in_class.endswith("_breaker") else built_in_class


def given_class(asset: Asset) -> str | None:
    return asset.columns(ClassColumns).equipment_class


def listed_in(asset: Asset) -> str:
    """The table in which the user listed it."""
    return asset.columns(ClassColumns).listed_in or asset.table_name
