"""From each transformer's samples to its fault zone and gas rates."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import product
from statistics import fmean
from typing import NamedTuple

from gridaudit import Assessor, Context, Finding, Measurement, Metric, NotAssessed, Site, Step, Text

from . import duval
from .models import GASES, TRIANGLE, DgaSettings

# Over a shorter time, the laboratory's scatter would pass for a trend.
_LEAST_DAYS = 30
ZONES = {
    "PD": Text("PD: partial discharges"),
    "T1": Text("T1: heating below 300 °C"),
    "T2": Text("T2: heating from 300 to 700 °C"),
    "T3": Text("T3: heating above 700 °C"),
    "DT": Text("DT: heating and discharges"),
    "D1": Text("D1: discharges of low energy"),
    "D2": Text("D2: discharges of high energy"),
}


class Level(NamedTuple):
    """`least_ppm` is lower than `ppm` for a reading given as "below"."""

    ppm: float
    least_ppm: float


Samples = dict[date, dict[str, Level]]


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    settings = context.site.settings(DgaSettings)
    for asset, samples in _samples(context.site).items():
        day = max(samples)
        last = samples[day]
        above = [gas for gas, level in last.items() if level.least_ppm > getattr(settings, f"typical_{gas}_ppm")]
        if absent := [f"{gas}_ppm" for gas in GASES if gas not in last]:
            yield NotAssessed.lacking(asset, absent)
        # One high gas is enough to say yes, but saying no takes all five.
        gassing = True if above else None if absent else False
        zone, steps = _zone(last) if above and last.keys() >= set(TRIANGLE) else (None, [])
        if above and zone is None and not absent:
            yield NotAssessed(asset, Text("Its hydrocarbons are too near the limit of detection to name the fault."))
        rates = dict(_rates(samples, day))
        yield Finding(
            asset,
            {
                "sampled": day,
                "gassing": gassing,
                "zone": zone,
                **{f"{gas}_ppm": level.ppm for gas, level in last.items() if level.ppm == level.least_ppm},
                **{f"{gas}_ppm_per_year": step.result for gas, step in rates.items()},
            },
            steps=[*steps, *rates.values()],
            defaults=settings.defaults(*(f"typical_{gas}_ppm" for gas in GASES)),
            notes=[Text("Above the typical level: {gases}.", gases=[GASES[gas] for gas in above])] if above else [],
            details={"shares": [step.result for step in steps]},
        )


def _samples(site: Site) -> dict[str, Samples]:
    readings: dict[tuple[str, date, str], list[Measurement]] = defaultdict(list)
    for row in site.rows(Measurement):
        asset, gas = site.assets[row.asset], row.parameter.removesuffix("_ppm")
        since = max(asset.commissioned or date.min, asset.last_restored or date.min)
        if gas in GASES and gas != row.parameter and since <= row.date <= site.as_of:
            readings[row.asset, row.date, gas].append(row)
    samples: dict[str, Samples] = defaultdict(lambda: defaultdict(dict))
    for (name, day, gas), rows in sorted(readings.items()):
        least_ppm = fmean(0 if row.bound == "below" else row.value for row in rows)
        samples[name][day][gas] = Level(fmean(row.value for row in rows), least_ppm)
    return samples


def _zone(sample: dict[str, Level]) -> tuple[str | None, list[Step]]:
    cases = [duval.shares(*levels) for levels in product(*(sample[gas] for gas in TRIANGLE))]
    zones = {case and duval.zone(case) for case in cases}
    if len(zones) > 1 or cases[0] is None:
        return None, []
    inputs = {gas.upper(): sample[gas].ppm for gas in TRIANGLE}
    formula = "100 × {%s} / ({CH4} + {C2H4} + {C2H2})"
    return duval.zone(cases[0]), [
        Step(Text("Share of {gas}", gas=GASES[gas]), share, "%", formula % gas.upper(), inputs)
        for gas, share in zip(TRIANGLE, cases[0], strict=True)
    ]


def _rates(samples: Samples, day: date) -> Iterator[tuple[str, Step]]:
    for gas, level in samples[day].items():
        earlier = [other for other in samples if (day - other).days >= _LEAST_DAYS and gas in samples[other]]
        if earlier:
            # A gas that is still below detection has not been seen to rise, whatever the laboratory's limit.
            before_ppm = samples[max(earlier)][gas].least_ppm
            inputs = {"C2": level.least_ppm, "C1": before_ppm, "D": (day - max(earlier)).days}
            rate = (inputs["C2"] - inputs["C1"]) * 365.25 / inputs["D"]
            label = Text("Rise of {gas} since {date}", gas=GASES[gas], date=max(earlier))
            yield gas, Step(label, rate, "ppm/year", "({C2} − {C1}) × 365.25 / {D}", inputs)


ASSESSOR = Assessor(
    "dga",
    "Dissolved gases",
    [
        Metric("sampled", "Last sample", type=date),
        Metric("gassing", "A gas is above its typical level", type=bool),
        Metric("zone", "Kind of defect", type=str, words=ZONES),
        *(Metric(f"{gas}_ppm", formula, "ppm") for gas, formula in GASES.items()),
        *(Metric(f"{gas}_ppm_per_year", formula, "ppm/year") for gas, formula in GASES.items()),
    ],
    run,
    ages=False,
)
