"""Spare units in store, and which assets each of them fits."""

from __future__ import annotations

from gridaudit.site.assets import Asset
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Row, column
from gridaudit.site.model import Site
from gridaudit.site.type_names import is_of_family, read_type, series_of


class Spare(Row):
    """Whole units in store, which shorten the wait after a wreck. A register's spare units are added to these."""

    table_name = "spares"
    title = "Spare units"

    name: str | None = column("Name")
    type: str | None = column("Type", help="It fits this type, and a smaller transformer of its series and voltage.")
    fits: tuple[str, ...] | None = column("Fits", refers_to=("assets",), help="Empty: as its type says.")
    count: int = column("Number in store", 1, ge=0, le=1000)

    def is_for(self, site: Site, asset: Asset) -> bool:
        """Whether it could take the asset's place."""
        if self.fits or not (self.type and asset.type):
            return asset.id in (self.fits or ())
        if is_of_family(asset.type, self.type):
            return True
        own, kind = read_type(self.type), classify(site, asset)
        is_alike = series_of(self.type) == series_of(asset.type) and own.kv("transformer") == kind.kv
        return bool(is_alike and kind.kv and kind.rating_mva and (own.rating_mva() or 0) >= kind.rating_mva)
