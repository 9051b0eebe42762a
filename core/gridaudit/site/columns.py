"""The building blocks of tables and settings, for core and plugins alike."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache
from types import NoneType, UnionType
from typing import Any, ClassVar, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, SkipValidation

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.word_lists import word_lists

Trust = Literal["method", "standard", "placeholder", "assumed"]
Kind = Literal["number", "integer", "text", "flag", "date", "choice", "ids", "numbers"]
_C = TypeVar("_C", bound="Columns")
_BOOKKEEPING = frozenset({"origin", "extra", "inherited"})
# No real quantity is this large or small, and products of such values overflow.
LARGEST_NUMBER = 1e15
SMALLEST_NUMBER = 1e-30


def column(
    label: str,
    default: object = None,
    *,
    unit: str = "",
    help: str = "",
    refers_to: tuple[str, ...] = (),
    trust: Trust = "method",
    spread: tuple[float, float] | None = None,
    gt: float | None = None,
    ge: float | None = None,
    le: float | None = None,
    of_the_unit: bool = False,
) -> Any:
    """Declare a column or a setting. A default of `...` makes it required.

    `refers_to` names the tables whose ids it holds; `"assets"` stands for every table of assets.
    `trust` says how far the default can be relied on. `spread` gives the factors between which an uncertain
    value is varied, to see how sure the advice is.
    A column `of_the_unit`, such as a grade or a counter, is emptied when the asset is replaced.
    `label` is its heading in words, `unit` its unit, and `help` a sentence for the reference and for starter workbooks.
    `default` stands in for an empty cell. A number must be above `gt`, at least `ge` and at most `le`.
    """
    details: dict[str, Any] = {"unit": unit, "refers_to": list(refers_to), "trust": trust, "spread": spread}
    details |= {"of_the_unit": True} if of_the_unit else {}
    return Field(default, title=label, description=help, json_schema_extra=details, gt=gt, ge=ge, le=le)


@dataclass(frozen=True, slots=True)
class Default:
    """A value that a result relies on and the user did not give.

    `trust` is `method` (a constant of the method), `standard` (a standard's value, not checked against
    its text), `placeholder` (a stand-in with no source) or `assumed` (fills a gap in the site's data).
    `name` is the setting or column that would replace it, and `label` its wording. `value` is in `unit`.
    """

    name: str
    label: str | Text
    value: float | str | bool | Text | None
    unit: str = ""
    trust: Trust = "assumed"

    def __hash__(self) -> int:
        return hash(self.name)  # every finding's defaults are hashed, and few share a name


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Columns(_Model):
    """Columns that a plugin adds to the tables named in `tables`; `"assets"` means all tables of assets.

    Set `outside_the_scheme` if no calculation on the network reads them. Planning is then quicker.
    """

    tables: ClassVar[tuple[str, ...]] = ()
    outside_the_scheme: ClassVar[bool] = False


class Settings(_Model):
    """The settings under `settings: <section>:`. Every one needs a default."""

    section: ClassVar[str]

    def defaults(self, *names: str) -> tuple[Default, ...]:
        """A `Default` for each of the settings with these `names` that the site did not give."""
        given = self.model_fields_set
        return tuple([_default(type(self), name, getattr(self, name)) for name in names if name not in given])


@lru_cache(maxsize=1024)
def _default(model: type[Settings], name: str, value: Any) -> Default:
    spec = columns_of(model)[name]
    return Default(f"{model.section}.{name}", spec.label, value, spec.unit, spec.trust)


class Row(_Model):
    """A row of the table `table_name`. With an `id` column, its ids are unique across the site."""

    table_name: ClassVar[str]
    title: ClassVar[str] = ""
    # Columns that say one thing in different ways: a row gives at most one side of each pair.
    alternatives: ClassVar[tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]] = ()

    # In a table of readings a bad row is set aside with a warning. In any other it is an error.
    readings: ClassVar[bool] = False
    # Where a row tells of a danger by itself, a bad optional cell is taken as empty and the row stays.
    keeps_rows: ClassVar[bool] = False
    _later_columns: ClassVar[frozenset[str]] = frozenset()

    origin: SkipValidation[Origin | None] = Field(None, exclude=True, repr=False)
    extra: SkipValidation[Mapping[str, Any] | None] = Field(None, exclude=True, repr=False)
    inherited: SkipValidation[frozenset[str]] = Field(frozenset(), exclude=True, repr=False)

    @classmethod
    def check(cls, site: Any) -> Iterable[Problem]:
        """The problems of a `site` that involve several cells or rows. A reference may still name an absent id."""
        return ()

    def problem(self, column: str | None, message: str | Text, fix: str | Text, *, warning: bool = False) -> Problem:
        """A problem that points at this row's cell in `column`. `message`, `fix` and `warning` are as for `Problem`."""
        value = getattr(self, column) if column else None
        shown = ", ".join(value) if isinstance(value, tuple) else value
        return Problem(message, self.origin, column, shown, fix, warning)

    def missing(self, *columns: str) -> tuple[str, ...]:
        """Those of the named `columns` that are empty."""
        return tuple([name for name in columns if getattr(self, name) is None])

    def columns(self, added: type[_C]) -> _C:
        """This row, typed as the `Columns` that a plugin `added` to its table."""
        if added in type(self).__mro__:
            return self  # type: ignore[return-value]
        if not is_newer(added):
            raise TypeError(f"{added.__name__} is not registered for the table {self.table_name}")
        # A column whose name a user's plugin has taken is empty for us.
        return added.model_construct(**{n: cell_of(self, n) for n in self._later_columns & columns_of(added).keys()})


def later_columns(model: type[BaseModel]) -> frozenset[str]:
    """Those newer than format 1. A site may use such a name for a column of its own."""
    return model._later_columns if issubclass(model, Row) else frozenset()


def is_built_in(model: type) -> bool:
    return model.__module__.partition(".")[0] in ("gridaudit", "gridaudit_plugins")


@cache
def is_newer(model: type[Row | Columns]) -> bool:
    """Whether it is built in, and came after the first release. A user may have had its names first."""
    first = word_lists("first_names")
    if issubclass(model, Row):
        is_first = getattr(model, "table_name", None) in (None, *first["reserved_tables"], *first["other_tables"])
    else:
        is_first = not columns_of(model).keys().isdisjoint(first["added_columns"])
    return is_built_in(model) and not is_first


def cell_of(row: Row, name: str) -> Any:
    """None if the table has no such column. `getattr` would find methods too, and is slow on a miss."""
    return row.__dict__.get(name)


def day_of(row: Row) -> date | None:
    """The cell under `date`, or else in the table's first column of dates."""
    day: date | None = row.__dict__.get(date_column(type(row)) or "")
    return day


@cache
def date_column(model: type[Row]) -> str | None:
    names = [name for name, spec in columns_of(model).items() if spec.kind == "date"]
    return "date" if "date" in names else next(iter(names), None)


def id_of(row: Row) -> str | None:
    """None in a table without ids."""
    row_id: str | None = cell_of(row, "id")
    return row_id


def swapped_by_id(rows: Iterable[Row], changed: Mapping[str, Row]) -> tuple[Row, ...]:
    """The rows in their order, with each changed one in the place of the row that has its id."""
    return tuple(changed.get(id_of(row) or "", row) for row in rows)


def with_ids(tables: Iterable[Sequence[Row]]) -> Iterator[tuple[str, Row]]:
    """Each row that has an id. Tables of readings have none, and may be long."""
    for rows in tables:
        if rows and "id" in vars(rows[0]):
            yield from ((name, row) for row in rows if (name := row.__dict__["id"]) is not None)


@dataclass(frozen=True, slots=True)
class ColumnSpec:
    """What readers, rules, reports and docs need to know about one column or setting."""

    name: str
    kind: Kind
    label: str = ""
    unit: str = ""
    help: str = ""
    required: bool = False
    default: object = None
    choices: tuple[str | int, ...] = ()
    refers_to: tuple[str, ...] = ()
    trust: Trust = "method"
    spread: tuple[float, float] | None = None
    of_the_unit: bool = False


@cache
def columns_of(model: type[BaseModel]) -> Mapping[str, ColumnSpec]:
    specs = {}
    for name, field in model.model_fields.items():
        if name in _BOOKKEEPING:
            continue
        details: dict[str, Any] = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
        kind, choices = _kind_of(name, field.annotation)
        specs[name] = ColumnSpec(
            name=name,
            kind=kind,
            label=field.title or name,
            unit=details.get("unit", ""),
            help=field.description or "",
            required=field.is_required(),
            default=None if field.is_required() else field.get_default(call_default_factory=True),
            choices=choices,
            refers_to=tuple(details.get("refers_to", ())),
            trust=details.get("trust", "method"),
            spread=details.get("spread"),
            of_the_unit=details.get("of_the_unit", False),
        )
    return specs


def _kind_of(name: str, annotation: Any) -> tuple[Kind, tuple[str | int, ...]]:
    if get_origin(annotation) in (Union, UnionType):
        options = [option for option in get_args(annotation) if option is not NoneType]
        annotation = options[0] if len(options) == 1 else annotation
    if get_origin(annotation) is Literal:
        return "choice", get_args(annotation)
    kinds: dict[Any, Kind] = {
        float: "number",
        int: "integer",
        str: "text",
        bool: "flag",
        date: "date",
        tuple[str, ...]: "ids",
        tuple[float, ...]: "numbers",
    }
    if annotation not in kinds:
        raise TypeError(
            f"column {name} has the type {annotation}; a cell can hold float, int, str, bool, date, "
            "a Literal, tuple[str, ...] or tuple[float, ...]"
        )
    return kinds[annotation], ()
