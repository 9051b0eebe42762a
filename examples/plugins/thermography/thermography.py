"""Thermographic surveys: how much hotter than its neighbours a joint would run at full load."""

from datetime import date

from gridaudit import Assessor, Finding, Metric, NotAssessed, Plugin, Row, Step, Text, column

RULES = """
thresholds: {hot_joint_k: 15}
rules:
  - id: hot-joint
    condition: thermography.rise_k > threshold.hot_joint_k
    action: repair
    priority: high
    deadline_days: 30
    title: Hot joint
    reason: At full load it would run {thermography.rise_k} K hotter than a sound phase.
    examples: {fires: {thermography.rise_k: 40}, does_not_fire: {thermography.rise_k: 5}}
"""


class Survey(Row):
    table_name = "thermal_surveys"

    asset: str = column("Asset", ..., refers_to=("assets",))
    surveyed: date = column("Date", ...)
    hot_c: float = column("Hottest spot", ..., unit="°C")
    sound_c: float = column("The same spot on a sound phase", ..., unit="°C")
    load_percent: float = column("Load", ..., unit="%", gt=0, le=150)


def run(context):
    surveys = sorted(context.site.rows(Survey), key=lambda row: (row.surveyed, row.hot_c))
    for asset, last in {row.asset: row for row in surveys}.items():
        if last.load_percent < 30:
            yield NotAssessed(asset, Text("At {load} % load a bad joint may not show.", load=last.load_percent))
            continue
        rise_k = (last.hot_c - last.sound_c) * (100 / last.load_percent) ** 2
        inputs = {"hot": last.hot_c, "sound": last.sound_c, "load": last.load_percent}
        step = Step("Rise at full load", rise_k, "K", "({hot} − {sound}) × (100 / {load}) ^ 2", inputs)
        yield Finding(asset, {"rise_k": rise_k}, steps=[step])


ASSESSOR = Assessor("thermography", "Thermography", [Metric("rise_k", "Rise at full load", "K")], run)
PLUGIN = Plugin(models=[Survey], assessors=[ASSESSOR], rules=[RULES])
