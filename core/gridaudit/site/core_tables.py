"""The tables and settings that every site has."""

from __future__ import annotations

from gridaudit.site import scheme
from gridaudit.site.assets import (
    AssetType,
    Equipment,
    FailureColumns,
    Measurement,
    ReadingColumns,
    RegisterColumns,
    RowFilter,
)
from gridaudit.site.circuits import (
    BreakingColumns,
    Circuit,
    CircuitColumns,
    CoreColumns,
    DelayColumns,
    EarthingColumns,
    ResidualColumns,
)
from gridaudit.site.columns import Columns, Row, Settings
from gridaudit.site.feeders import Feeder, FeederSettings
from gridaudit.site.flow_columns import FLOW_COLUMNS, FlowSettings
from gridaudit.site.laws import LifetimeLaw
from gridaudit.site.library import ClassColumns, EquipmentClass
from gridaudit.site.logs import Defect, Failure, Treatment, WorkDone
from gridaudit.site.machines import Converter, Generator, Motor, MotorColumns
from gridaudit.site.norms import Norm, NormSettings
from gridaudit.site.omissions import LeftOut
from gridaudit.site.planning import (
    OwnChange,
    OwnOption,
    PlanDecision,
    PlanningSettings,
    Uncertainty,
)
from gridaudit.site.prices import Price, PriceListColumns, WorkColumns
from gridaudit.site.settings import ConsequenceSettings, ReadingSettings, ReportSettings, ShortCircuitSettings
from gridaudit.site.spares import Spare
from gridaudit.site.transformers import Transformer
from gridaudit.site.verdicts import Verdict
from gridaudit.site.waivers import Waiver
from gridaudit.site.work_kinds import OwnWorkKind

CORE_TABLES: tuple[type[Row], ...] = (
    AssetType,
    scheme.Bus,
    scheme.Source,
    Generator,
    Transformer,
    scheme.Reactor,
    scheme.Line,
    Circuit,
    Feeder,
    scheme.Cable,
    scheme.Breaker,
    scheme.Disconnector,
    scheme.ProtectiveDevice,
    scheme.Load,
    Motor,
    Converter,
    Equipment,
    LifetimeLaw,
    Measurement,
    Verdict,
    WorkDone,
    Treatment,
    OwnWorkKind,
    Defect,
    Failure,
    EquipmentClass,
    Price,
    Spare,
    Norm,
    OwnOption,
    OwnChange,
    PlanDecision,
    Uncertainty,
    Waiver,
    RowFilter,
    LeftOut,
)
CORE_COLUMNS: tuple[type[Columns], ...] = (
    FailureColumns,
    RegisterColumns,
    ClassColumns,
    scheme.RatingColumns,
    CircuitColumns,
    EarthingColumns,
    CoreColumns,
    ResidualColumns,
    DelayColumns,
    BreakingColumns,
    ReadingColumns,
    WorkColumns,
    PriceListColumns,
    MotorColumns,
    *FLOW_COLUMNS,
)
CORE_SETTINGS: tuple[type[Settings], ...] = (
    ConsequenceSettings,
    ShortCircuitSettings,
    PlanningSettings,
    NormSettings,
    FlowSettings,
    FeederSettings,
    ReadingSettings,
    ReportSettings,
)
