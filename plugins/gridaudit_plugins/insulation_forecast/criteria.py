"""The nominal value and limit that apply to one parameter of one asset."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from gridaudit import Asset, Default, NotAssessed, ReadingColumns, Site, Text, classify, norms_for

from .models import RISES, InsulationSettings, Limit
from .parameters import ALSO_LIMITED, CAPACITY, WATER, usually_rises

_WINDING_TAN_DELTA = "winding_tan_delta_percent"


class Criteria(NamedTuple):
    """`correction` names the setting that corrects a reading to 20 °C, if any does.

    A test sheet's own limit `is_allowed`: a reading must pass it, and not only reach it, to fail.
    """

    nominal: float | None
    limit: float
    rising: bool
    correction: str | None
    defaults: tuple[Default, ...]
    is_allowed: bool = False

    def reached(self, value: float) -> bool:
        if value == self.limit:
            return not self.is_allowed
        return value > self.limit if self.rising else value < self.limit


class CriteriaBook:
    """An asset's own row of `limits` comes first, then its type's, the site's, the test sheet's and the defaults."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._settings = site.settings(InsulationSettings)
        self._rows = {(row.parameter, row.asset, row.type): row for row in site.rows(Limit)}
        self._limited = {parameter for parameter, _, _ in self._rows}

    def _given(self, asset: Asset, parameter: str, column: str) -> Any:
        if parameter not in self._limited:
            return None
        keys = [(parameter, asset.id, None), (parameter, None, asset.type), (parameter, None, None)]
        rows = (self._rows[key] for key in keys if key in self._rows)
        return next((value for row in rows if (value := getattr(row, column)) is not None), None)

    def rises(self, asset: Asset, parameter: str) -> bool | None:
        direction = self._given(asset, parameter, "direction")
        return usually_rises(parameter) if direction is None else bool(direction == "rising")

    def correction(self, asset: Asset, parameter: str) -> str | None:
        correction = self._given(asset, parameter, "correction") or _usual_correction(parameter)
        return None if correction == "none" else f"{correction}_factor_per_10k"

    def find(self, asset: Asset, parameter: str, latest: ReadingColumns) -> Criteria | NotAssessed:
        given = partial(self._given, asset, parameter)
        nominal, limit = given("nominal"), given("limit")
        if nominal is None and parameter == "bushing_tan_delta_percent":
            nominal = getattr(asset, "nameplate_tan_delta_percent", None)
        defaults: tuple[Default, ...] = ()
        on_sheet = {True: latest.most_allowed, False: latest.least_allowed, None: None}[self.rises(asset, parameter)]
        is_allowed, limit = limit is None and on_sheet is not None, on_sheet if limit is None else limit
        if limit is None:
            setting, scale, lacking = self._default_limit(asset, parameter, nominal)
            if setting is None:
                reason = (
                    Text("It has no limit. Add a row to limits.")
                    if lacking == "limit"
                    else Text(
                        "It has no limit. Add a row to limits, or give {column} for the default one.",
                        column=lacking,
                    )
                )
                return NotAssessed(asset.id, reason, item=parameter, missing=(lacking,))
            limit, defaults = scale * getattr(self._settings, setting), self._settings.defaults(setting)
            # The setting's default is a pass mark, and the norm has the reject limit. A row of limits relies on it.
            is_by_norm = defaults and setting == _WINDING_TAN_DELTA and nominal is None
            norms = (
                norms_for(self._site, asset, parameter) if is_by_norm and self._is_a_rated_transformer(asset) else []
            )
            for norm in (norm for norm in norms if norm.fail):
                label = Text("Limit of winding tan δ, by {norm}", norm=norm.source or "")
                limit, defaults = norm.fail or limit, (Default("norms", label, norm.fail, "%", "standard"),)

        rising = self.rises(asset, parameter)
        if parameter not in RISES and given("direction") is None and None not in (given("nominal"), given("limit")):
            rising = None  # the user's two values tell more than the name does
        if nominal is None and parameter == CAPACITY and not rising and limit < 100:
            nominal = 100.0
        if nominal is not None and (nominal == limit or rising not in (None, limit > nominal)):
            reason = Text(
                "Its value when new, {nominal}, is already at or past the limit, {limit}.",
                nominal=nominal,
                limit=limit,
            )
            return NotAssessed(asset.id, reason, item=parameter)
        if rising is None and nominal is None:
            return NotAssessed.lacking(asset.id, ["nominal"], item=parameter)
        return Criteria(
            nominal,
            limit,
            limit > nominal if rising is None else rising,
            self.correction(asset, parameter),
            defaults,
            is_allowed,
        )

    def _default_limit(self, asset: Asset, parameter: str, nominal: float | None) -> tuple[str | None, float, str]:
        """The setting that gives the limit and its multiplier, or else the column that is lacking."""
        if parameter in ("winding_tan_delta_percent", "wiring_resistance_mohm", "oil_tension_mn_m"):
            return parameter, 1, ""
        if parameter == "bushing_tan_delta_percent":
            return ("bushing_tan_delta_factor", nominal, "") if nominal else (None, 1, "nameplate_tan_delta_percent")
        if parameter == CAPACITY:
            is_battery = classify(self._site, asset).family in ("battery", None)
            return (parameter, 1, "") if is_battery else (None, 1, "limit")
        if parameter not in RISES and parameter not in ALSO_LIMITED:
            return None, 1, "limit"
        kv = self._voltage_kv(asset)
        if kv is None:
            return None, 1, "kv"
        if parameter == "winding_resistance_mohm":
            is_a_transformer = classify(self._site, asset).family in ("transformer", None)
            return (parameter, 1, "") if kv <= 35 and is_a_transformer else (None, 1, "limit")
        band = "low" if kv <= 72.5 else "middle" if kv <= 170 else "high"
        if parameter in WATER:
            return f"oil_water_{band}_ppm", 1, ""
        return f"oil_breakdown_{band}_kv" if parameter in RISES else f"oil_acidity_{band}_mg_koh_g", 1, ""

    def _is_a_rated_transformer(self, asset: Asset) -> bool:
        kind = classify(self._site, asset)
        return kind.family == "transformer" and kind.kv is not None

    def _voltage_kv(self, asset: Asset) -> float | None:
        voltages = (classify(self._site, whole).kv for whole in (asset, *self._site.owners(asset.id)))
        return next(filter(None, voltages), None)


def _usual_correction(parameter: str) -> str:
    # Oil is tested at a set temperature, and its limits hold at that temperature.
    if parameter.startswith("oil_"):
        return "none"
    return "tan_delta" if "tan_delta" in parameter else "resistance" if "resistance_mohm" in parameter else "none"
