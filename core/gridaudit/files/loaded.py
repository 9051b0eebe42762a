"""A site together with where it came from."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass

from gridaudit.extension.registry import Registry
from gridaudit.files.source.folder import Folder
from gridaudit.site.model import Site

Reread = Callable[[frozenset[str]], "LoadedSite"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LoadedSite(Site):
    """Every site is one of these. Only the layers that run plugins or touch files need to know.

    `left_out_by` has the user's own names of the columns that made us leave assets out.
    """

    registry: Registry
    folder: Folder
    left_out_by: frozenset[str] = frozenset()
    reread: Reread | None = None

    def for_rules(self, columns_read: Collection[str]) -> LoadedSite:
        """The site with every asset that we left out by a column which the user's rules read as their own."""
        theirs = self.left_out_by.intersection(columns_read)
        return self.reread(theirs) if theirs and self.reread else self


def loaded(site: Site) -> LoadedSite:
    if not isinstance(site, LoadedSite):
        raise TypeError(f"expected a site from gridaudit.load, not {type(site).__name__}")
    return site
