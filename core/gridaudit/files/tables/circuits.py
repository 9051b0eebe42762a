"""A panel schedule to buses, cables and devices."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from gridaudit.base.problems import Origin, Problem, suggest
from gridaudit.base.text import Text, worded
from gridaudit.files.source.raw import CellError, RawRow, RawTable
from gridaudit.files.values import notation
from gridaudit.files.values.numbers import Mark, marks_shown
from gridaudit.site.circuits import BreakingColumns, Circuit, CircuitColumns, EarthingColumns, ResidualColumns
from gridaudit.site.columns import Columns, Row
from gridaudit.site.scheme import Bus, Source
from gridaudit.site.settings import ReadingSettings
from gridaudit.site.transformers import Transformer

_T = TypeVar("_T")
_Cells = Mapping[str, Any]
_USUAL_KV = 0.4
_FOR_THE_CABLE = (
    "name",
    "length_m",
    "load_kw",
    "load_a",
    "inrush_a",
    "capacity_a",
    "type",
    "commissioned",
    "fault_rate_per_km_year",
    "material",
)


def expand_circuits(
    rows: Mapping[str, Sequence[Row]],
    problems: list[Problem],
    rejected: dict[str, str],
    reading: ReadingSettings,
    guessed: Container[str],
) -> list[RawTable]:
    """The `guessed` columns were found by their wording, so they may be the site's own and never stop an audit."""
    circuits = [row for row in rows[Circuit.table_name] if isinstance(row, Circuit)]
    made: dict[str, list[RawRow]] = defaultdict(list)
    voltages = _boards(circuits, rows, made["buses"], problems)
    marks = marks_shown(re.sub(r"[^\d.,]", "", circuit.load or "") for circuit in circuits)[0]
    mark = reading.decimal_mark or (marks.pop() if len(marks) == 1 else None)
    numbers: Counter[str] = Counter()
    with_rcds = {_sheet(circuit) for circuit in circuits if _records_rcds(circuit)}
    for circuit in circuits:
        numbers[circuit.board] += 1
        name = circuit_id(circuit.id, circuit.board, circuit.circuit or numbers[circuit.board])
        if circuit.board in voltages:
            _expand(circuit, name, voltages[circuit.board], mark, made, problems, guessed)
            if _sheet(circuit) not in with_rcds:
                made["cables"][-1].cells["rcd_is_unknown"] = True
        else:
            fix = suggest(circuit.board, voltages, "Add it to buses, or name it in the feeds column of its feeder.")
            problems.append(circuit.problem("board", "Unknown board: nothing feeds it.", fix))
            rejected[name] = "cables"
    return [RawTable(name, own[0].origin, own, ReadingSettings()) for name, own in made.items() if own]


def circuit_id(given: str | None, board: str, number: str | int) -> str:
    return given or f"{board}/{number}"


def _sheet(circuit: Circuit) -> tuple[str, str | None]:
    return _origin(circuit).file, _origin(circuit).sheet


def _records_rcds(circuit: Circuit) -> bool:
    """Whether the row shows that its schedule would have mentioned an RCD."""
    columns = {*circuit.model_fields_set, *(_origin(circuit).headings or ())}
    return not columns.isdisjoint({"rcd", "residual_ma"}) or notation.has_a_residual_current(circuit.device or "")


def _boards(
    circuits: Sequence[Circuit], rows: Mapping[str, Sequence[Row]], made: list[RawRow], problems: list[Problem]
) -> dict[str, float | None]:
    """Each board's voltage. A board that a source or a circuit feeds needs no row of its own."""
    voltages = {bus.id: bus.kv for bus in rows[Bus.table_name] if isinstance(bus, Bus)}
    supplied = {
        bus
        for row in (*rows[Source.table_name], *rows[Transformer.table_name])
        if isinstance(row, Source | Transformer)
        for bus in row.buses()
    }
    onward: dict[str, list[Circuit]] = defaultdict(list)
    for circuit in circuits:
        onward[circuit.board].append(circuit)
        if circuit.board in supplied and circuit.board not in voltages:
            voltages[circuit.board] = _USUAL_KV
            made.append(RawRow({"id": circuit.board, "kv": _USUAL_KV}, _origin(circuit)))
            message, fix = (
                Text("This board is taken to be at 0.4 kV."),
                Text("To confirm or change that, add it to buses."),
            )
            problems.append(circuit.problem("board", message, fix, warning=True))
    pending = list(voltages)
    while pending:
        for circuit in onward[pending.pop()]:
            if circuit.feeds and circuit.feeds not in voltages:
                voltages[circuit.feeds] = voltages[circuit.board]
                made.append(RawRow({"id": circuit.feeds, "kv": voltages[circuit.board]}, _origin(circuit)))
                pending.append(circuit.feeds)
    return voltages


def _expand(
    circuit: Circuit,
    name: str,
    kv: float | None,
    mark: Mark | None,
    made: dict[str, list[RawRow]],
    problems: list[Problem],
    guessed: Container[str],
) -> None:
    def read(column: str, reader: Callable[[], _T]) -> _T | None:
        try:
            return reader()
        except CellError as error:
            problems.append(circuit.problem(column, error.message, error.fix, warning=column in guessed))
            return None

    def cells_of(column: str, reader: Callable[[], notation.Parsed]) -> notation.Parsed:
        found = read(column, reader) or notation.Parsed({} if column == "device" else None)
        if found.unread:
            message = Text("These words are not understood, and change no check: {words}.", words=found.unread)
            problems.append(
                circuit.problem(column, message, Text("If they matter, use its own columns."), warning=True)
            )
        return found

    device, poles, _ = cells_of("device", lambda: notation.read_device(circuit.device))
    rcd = cells_of("rcd", lambda: notation.read_rcd(circuit.rcd)).cells
    cable = cells_of("cable", lambda: notation.read_cable(circuit.cable, circuit.phases, poles)).cells
    device, rcd = _with_residual_current(circuit, device, rcd)
    load = read("load", lambda: notation.read_load(circuit.load, mark) if circuit.load else None)
    given = {key: value for key in _FOR_THE_CABLE if (value := getattr(circuit, key)) is not None}
    if cable and not (cable["material"] or circuit.material or circuit.type):
        problems.append(
            circuit.problem("cable", "Its material is not known.", "Add Cu or Al, or fill in the material column.")
        )
    elif cable and circuit.material and cable["material"] not in (None, circuit.material):
        problems.append(
            circuit.problem(
                "material", worded("The cable {cable} is of the other metal.", cable=circuit.cable), "Correct one."
            )
        )

    if load and "name" not in load and given.keys() & {"load_a", "load_kw"}:
        problems.append(circuit.problem("load", "The row also gives load_a or load_kw.", "Keep one of the two."))

    problems += _doubts(circuit, (device or {}).get("rated_a"), poles, (cable or {}).get("phases"))
    origin, end = _origin(circuit), circuit.feeds or f"{name}.end"
    if not circuit.feeds:
        made["buses"].append(RawRow({"id": end, "kv": kv}, origin))
    cells = {**(circuit.extra or {}), "phases": circuit.phases, **(cable or {}), **(load or {}), **given}
    cells |= _given(circuit.columns(CircuitColumns), "use", "earth_core")
    cells |= _given(circuit.columns(EarthingColumns), "earthing")
    if cable and cable["core_count"] == (2 if cable["phases"] == 1 else 3):
        cells.setdefault("earth_core", False)
    if device is not None:
        device = {**device, **_given(circuit.columns(BreakingColumns), "breaking_current_ka", "let_through_a2s")}
    made["cables"].append(RawRow({**cells, "id": name, "from_bus": circuit.board, "to_bus": end}, origin))
    for suffix, own in (("device", device), ("rcd", rcd)):
        if own is not None:
            made["protective_devices"].append(
                RawRow({"id": f"{name}.{suffix}", "bus": circuit.board, "to": name, **own}, origin)
            )


def _with_residual_current(
    circuit: Circuit, device: _Cells | None, rcd: _Cells | None
) -> tuple[_Cells | None, _Cells | None]:
    """Beside an RCBO, the columns of the RCD describe the device itself."""
    residual_ma = circuit.columns(ResidualColumns).residual_ma or (rcd or {}).get("residual_ma")
    if device and device.get("kind") == "rcbo" and not device.get("residual_ma"):
        return {**(rcd or {}), **device, "residual_ma": residual_ma}, None
    if residual_ma and not (device or {}).get("residual_ma"):
        return device, {"kind": "rcd", **(rcd or {}), "residual_ma": residual_ma}
    return device, rcd


def _doubts(circuit: Circuit, rated_a: float | None, poles: int | None, phases: int | None) -> Iterator[Problem]:
    if poles == 1 and phases == 3 and circuit.phases is None:
        message = Text("This device has one pole, but by its cable the circuit is taken as three-phase.")
        yield circuit.problem("device", message, Text("Fill in the phases column."), warning=True)
    if (rcd_a := notation.rcd_rating_a(circuit.rcd)) and rated_a and rcd_a < rated_a:
        message = Text("This RCD is rated below the circuit's device, and can overheat.")
        yield circuit.problem("rcd", message, Text("Fit one of at least {current} A.", current=rated_a), warning=True)


def _given(columns: Columns, *names: str) -> dict[str, object]:
    return {name: value for name in names if (value := getattr(columns, name)) is not None}


def _origin(circuit: Circuit) -> Origin:
    return circuit.origin or Origin("")
