"""A site together with where it came from."""

from __future__ import annotations

from dataclasses import dataclass

from gridaudit.extension.registry import Registry
from gridaudit.files.source.folder import Folder
from gridaudit.site.model import Site


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LoadedSite(Site):
    """Every site is one of these. Only the layers that run plugins or touch files need to know."""

    registry: Registry
    folder: Folder


def loaded(site: Site) -> LoadedSite:
    if not isinstance(site, LoadedSite):
        raise TypeError(f"expected a site from gridaudit.load, not {type(site).__name__}")
    return site
