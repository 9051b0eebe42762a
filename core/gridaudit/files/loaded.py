"""A site together with where it came from."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.contract.sections import Section
from gridaudit.extension.registry import Registry
from gridaudit.files.source.folder import Folder
from gridaudit.files.source.raw import LoadOptions
from gridaudit.site.columns import Row
from gridaudit.site.model import Site
from gridaudit.site.unjudged import own_headings

Reread = Callable[[LoadOptions], "LoadedSite"]


class Doubted(NamedTuple):
    """What does not count, and why. `row` is the record as if it were true today; with none, the asset is left out."""

    problem: Problem
    subject: str
    row: Row | None = None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LoadedSite(Site):
    """Every site is one of these. Only the layers that run plugins or touch files need to know.

    `taken_names` has the user's own names of the columns that we read as newer ones of ours.
    `scheme_notes` say what to check in a scheme that was built from a list of feeders, and are None for any other.
    `quotes` are the whole prices that the user gave on the page, by the id of the option.
    """

    registry: Registry
    folder: Folder
    taken_names: frozenset[str] = frozenset()
    options: LoadOptions
    reread: Reread | None = None
    doubted: tuple[Doubted, ...] = ()
    scheme_notes: tuple[Text, ...] | None = None
    quotes: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def report_sections(self) -> Mapping[str, Section]:
        """The plugins' sections, in which a parameter of the site's own goes by the user's heading."""
        words: dict[str, Any] = own_headings(self)
        sections = self.registry.sections
        return (
            {name: replace(own, item_words={**words, **own.item_words}) for name, own in sections.items()}
            if words
            else sections
        )

    def for_rules(self, columns_read: Collection[str]) -> LoadedSite:
        """The site in which a column that the user's rules read by its own name is theirs, and leaves no asset out."""
        theirs = self.taken_names.intersection(columns_read)
        return self.reread(self.options._replace(own_columns=theirs)) if theirs and self.reread else self


def loaded(site: Site) -> LoadedSite:
    if not isinstance(site, LoadedSite):
        raise TypeError(f"expected a site from gridaudit.load, not {type(site).__name__}")
    return site
