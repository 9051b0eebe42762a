"""gridaudit: rule-driven asset-health audits. Only the names listed here are public.

import gridaudit

result = gridaudit.audit(gridaudit.load("site.yaml"))
result.write("out")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from gridaudit.base.version import VERSION as _VERSION

__version__ = _VERSION

if TYPE_CHECKING:
    from gridaudit.advice.model import Recommendation as Recommendation
    from gridaudit.api.results import Audit as Audit
    from gridaudit.api.results import Plan as Plan
    from gridaudit.api.steps import audit as audit
    from gridaudit.api.steps import how_sure as how_sure
    from gridaudit.api.steps import plan as plan
    from gridaudit.base.problems import InputError as InputError
    from gridaudit.base.problems import PluginError as PluginError
    from gridaudit.base.problems import Problem as Problem
    from gridaudit.base.text import Text as Text
    from gridaudit.base.working import NotAssessed as NotAssessed
    from gridaudit.base.working import Step as Step
    from gridaudit.contract.assessor import Assessor as Assessor
    from gridaudit.contract.assessor import Context as Context
    from gridaudit.contract.assessor import Loss as Loss
    from gridaudit.contract.assessor import Outage as Outage
    from gridaudit.contract.charts import Axis as Axis
    from gridaudit.contract.charts import Band as Band
    from gridaudit.contract.charts import BarChart as BarChart
    from gridaudit.contract.charts import Chart as Chart
    from gridaudit.contract.charts import LineChart as LineChart
    from gridaudit.contract.charts import Mark as Mark
    from gridaudit.contract.charts import MatrixChart as MatrixChart
    from gridaudit.contract.charts import Series as Series
    from gridaudit.contract.charts import TriangleChart as TriangleChart
    from gridaudit.contract.findings import Finding as Finding
    from gridaudit.contract.findings import Metric as Metric
    from gridaudit.contract.findings import Symptom as Symptom
    from gridaudit.contract.options import OfferContext as OfferContext
    from gridaudit.contract.options import Option as Option
    from gridaudit.contract.options import Study as Study
    from gridaudit.contract.plugin import Plugin as Plugin
    from gridaudit.contract.reader import Reader as Reader
    from gridaudit.contract.risk import FailureRate as FailureRate
    from gridaudit.contract.risk import FailureShares as FailureShares
    from gridaudit.contract.risk import Risk as Risk
    from gridaudit.contract.sections import FindingTable as FindingTable
    from gridaudit.contract.sections import Section as Section
    from gridaudit.extension.hookspecs import default_pack as default_pack
    from gridaudit.extension.hookspecs import hookimpl as hookimpl
    from gridaudit.files.load import load as load
    from gridaudit.network.currents import Fault as Fault
    from gridaudit.network.currents import NoFaultCurrent as NoFaultCurrent
    from gridaudit.network.currents import Through as Through
    from gridaudit.network.model import Network as Network
    from gridaudit.portfolio.running import Portfolio as Portfolio
    from gridaudit.portfolio.running import audit_portfolio as audit_portfolio
    from gridaudit.report.formats.pdf import PdfUnavailable as PdfUnavailable
    from gridaudit.site.assets import Asset as Asset
    from gridaudit.site.assets import Measurement as Measurement
    from gridaudit.site.assets import ReadingColumns as ReadingColumns
    from gridaudit.site.changes import WHEN_DONE as WHEN_DONE
    from gridaudit.site.changes import Change as Change
    from gridaudit.site.circuits import BreakingColumns as BreakingColumns
    from gridaudit.site.circuits import CircuitColumns as CircuitColumns
    from gridaudit.site.circuits import CoreColumns as CoreColumns
    from gridaudit.site.circuits import DelayColumns as DelayColumns
    from gridaudit.site.circuits import EarthingColumns as EarthingColumns
    from gridaudit.site.classifying import Classification as Classification
    from gridaudit.site.classifying import classify as classify
    from gridaudit.site.columns import Columns as Columns
    from gridaudit.site.columns import Default as Default
    from gridaudit.site.columns import Row as Row
    from gridaudit.site.columns import Settings as Settings
    from gridaudit.site.columns import column as column
    from gridaudit.site.flow_columns import CoolingColumns as CoolingColumns
    from gridaudit.site.flow_columns import FlowSettings as FlowSettings
    from gridaudit.site.history import History as History
    from gridaudit.site.history import Work as Work
    from gridaudit.site.logs import Defect as Defect
    from gridaudit.site.logs import Failure as Failure
    from gridaudit.site.machines import Generator as Generator
    from gridaudit.site.measured_loads import measured_load as measured_load
    from gridaudit.site.model import Site as Site
    from gridaudit.site.norms import Norm as Norm
    from gridaudit.site.norms import norms_for as norms_for
    from gridaudit.site.parameters import Parameter as Parameter
    from gridaudit.site.parameters import load_parameters as load_parameters
    from gridaudit.site.planning import PlanningSettings as PlanningSettings
    from gridaudit.site.quantities import quantities_of as quantities_of
    from gridaudit.site.quantities import quantity_of as quantity_of
    from gridaudit.site.ratings import Rating as Rating
    from gridaudit.site.ratings import rating_of as rating_of
    from gridaudit.site.scheme import Branch as Branch
    from gridaudit.site.scheme import Breaker as Breaker
    from gridaudit.site.scheme import Bus as Bus
    from gridaudit.site.scheme import Cable as Cable
    from gridaudit.site.scheme import Device as Device
    from gridaudit.site.scheme import Disconnector as Disconnector
    from gridaudit.site.scheme import Element as Element
    from gridaudit.site.scheme import Line as Line
    from gridaudit.site.scheme import Load as Load
    from gridaudit.site.scheme import ProtectiveDevice as ProtectiveDevice
    from gridaudit.site.scheme import Source as Source
    from gridaudit.site.transformers import Transformer as Transformer
    from gridaudit.site.verdicts import Verdict as Verdict
    from gridaudit.site.work_kinds import WorkKind as WorkKind

# Each name is imported when it is first used, so that the command line starts quickly.
_PUBLIC = {
    "advice.model": ["Recommendation"],
    "api.results": ["Audit", "Plan"],
    "api.steps": ["audit", "how_sure", "plan"],
    "base.problems": ["InputError", "PluginError", "Problem"],
    "base.text": ["Text"],
    "base.working": ["NotAssessed", "Step"],
    "site.norms": ["Norm", "norms_for"],
    "site.quantities": ["quantities_of", "quantity_of"],
    "contract.assessor": ["Assessor", "Context", "Loss", "Outage"],
    "contract.charts": [
        "Axis",
        "Band",
        "BarChart",
        "Chart",
        "LineChart",
        "Mark",
        "MatrixChart",
        "Series",
        "TriangleChart",
    ],
    "contract.findings": ["Finding", "Metric", "Symptom"],
    "contract.options": ["OfferContext", "Option", "Study"],
    "contract.plugin": ["Plugin"],
    "contract.reader": ["Reader"],
    "contract.risk": ["FailureRate", "FailureShares", "Risk"],
    "contract.sections": ["FindingTable", "Section"],
    "extension.hookspecs": ["default_pack", "hookimpl"],
    "files.load": ["load"],
    "network.model": ["Network"],
    "network.currents": ["Fault", "NoFaultCurrent", "Through"],
    "portfolio.running": ["Portfolio", "audit_portfolio"],
    "report.formats.pdf": ["PdfUnavailable"],
    "site.assets": ["Asset", "Measurement", "ReadingColumns"],
    "site.changes": ["Change", "WHEN_DONE"],
    "site.circuits": ["BreakingColumns", "CircuitColumns", "CoreColumns", "DelayColumns", "EarthingColumns"],
    "site.classifying": ["Classification", "classify"],
    "site.columns": ["Columns", "Default", "Row", "Settings", "column"],
    "site.history": ["History", "Work"],
    "site.logs": ["Defect", "Failure"],
    "site.machines": ["Generator"],
    "site.measured_loads": ["measured_load"],
    "site.ratings": ["Rating", "rating_of"],
    "site.flow_columns": ["CoolingColumns", "FlowSettings"],
    "site.planning": ["PlanningSettings"],
    "site.model": ["Site"],
    "site.parameters": ["Parameter", "load_parameters"],
    "site.scheme": [
        "Branch",
        "Breaker",
        "Bus",
        "Cable",
        "Device",
        "Disconnector",
        "Element",
        "Line",
        "Load",
        "ProtectiveDevice",
        "Source",
    ],
    "site.transformers": ["Transformer"],
    "site.verdicts": ["Verdict"],
    "site.work_kinds": ["WorkKind"],
}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'gridaudit' has no attribute {name!r}")
        return getattr(import_module(f"gridaudit.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
