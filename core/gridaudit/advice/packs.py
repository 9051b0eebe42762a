"""Reading rule packs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from gridaudit.advice.conditions import Condition, ConditionError
from gridaudit.advice.model import Action, Priority, Rule, RuleBook
from gridaudit.advice.vocabulary import TYPES, Term, subject_tables, vocabulary
from gridaudit.problems import InputError, Origin, Problem, raise_on_errors, suggest
from gridaudit.readers.files import decode, read_bytes
from gridaudit.readers.numbers import read_number
from gridaudit.readers.raw import CellError, RawRow, raw_row
from gridaudit.readers.rows import read_settings
from gridaudit.readers.yaml_tree import parse_yaml
from gridaudit.registry import Registry
from gridaudit.site.columns import Settings, column
from gridaudit.text import PLACEHOLDER

PACK_FORMAT = 1


class _PackFields(Settings):
    format: int = column("Format version", PACK_FORMAT, ge=1, le=PACK_FORMAT)
    requires: tuple[str, ...] = column("Assessors without which the pack is skipped", ())
    columns: str | None = None
    thresholds: str | None = None
    rules: str | None = None


class _RuleFields(Settings):
    id: str = column("Id", ...)
    condition: str = column("Condition", ...)
    applies_to: tuple[str, ...] = ()
    each: str | None = None
    fact: str | None = None
    action: Action | None = None
    priority: Priority | None = None
    deadline_days: int | None = column("Deadline", ge=0, le=36500)
    unless_replaced: bool | None = None
    title: str | None = None
    reason: str | None = None


@dataclass
class _Draft:
    fields: _RuleFields
    origin: Origin
    translations: dict[str, dict[str, str]]

    def problem(self, column: str, message: str, fix: str) -> Problem:
        return Problem(f"Rule {self.fields.id}: {message}", self.origin, column, fix=fix)


def load_rules(
    registry: Registry, own_packs: Iterable[Path] = (), extras: Mapping[str, type] | None = None
) -> RuleBook:
    """The plugins' packs, then the user's files or folders. Raises `InputError` with every problem."""
    reader = _PackReader(registry)
    for path in (*registry.rule_packs, *_files_in(own_packs)):
        reader.read(path)
    problems, drafts = reader.problems, list(reader.drafts.values())
    terms = vocabulary(registry, reader.thresholds, [draft.fields.fact for draft in drafts if draft.fields.fact])
    terms = {f"asset.{name}": Term(kind) for name, kind in {**(extras or {}), **reader.columns}.items()} | dict(terms)
    rules = [rule for draft in drafts if (rule := _compile(draft, terms, registry, problems))]
    ordered = _facts_first(rules, problems)
    raise_on_errors(problems)
    return RuleBook(ordered, reader.thresholds, reader.packs, terms)


def _files_in(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        if not path.is_dir():
            yield path
        elif files := sorted([*path.glob("*.yaml"), *path.glob("*.yml")]):
            yield from files
        else:
            raise InputError([Problem("This folder holds no rule packs.", Origin(str(path)), fix="They end in .yaml.")])


class _PackReader:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self.problems: list[Problem] = []
        self.drafts: dict[str, _Draft] = {}
        self.thresholds: dict[str, float] = {}
        self.packs: dict[str, bytes] = {}
        self.columns: dict[str, type] = {}

    def read(self, path: Path) -> None:
        content = read_bytes(path)
        name = path.name if path.name not in self.packs else f"{path.absolute().parent.name}/{path.name}"
        tree = parse_yaml(decode(content, name, self.problems), name, self.problems)
        if not isinstance(tree, Mapping):
            self.problems.append(Problem("This is not a rule pack.", Origin(name), fix="Start it with 'rules:'."))
            return
        top = raw_row(tree, Origin(name))
        thresholds, rules = top.cells.pop("thresholds", None) or {}, top.cells.pop("rules", None) or []
        self._read_columns(top.cells.pop("columns", None) or {}, top.origin)
        fields = read_settings(_PackFields, top, self.problems) or _PackFields()
        if not self._registry.assessors.keys() >= set(fields.requires):
            return
        self.packs[name] = content
        if isinstance(thresholds, Mapping):
            self._read_thresholds(raw_row(thresholds, top.origin))
        else:
            self.problems.append(
                Problem("These are not named numbers.", top.origin, "thresholds", fix="Write 'name: 1.5'.")
            )
        for rule in rules if isinstance(rules, list) else [None]:
            if isinstance(rule, Mapping):
                self._read_rule(raw_row(rule, top.origin))
            else:
                self.problems.append(
                    Problem("This is not a list of rules.", top.origin, "rules", fix="Start each with '- id:'.")
                )

    def _read_columns(self, columns: object, origin: Origin) -> None:
        for name, kind in columns.items() if isinstance(columns, Mapping) else [("", None)]:
            if isinstance(kind, str) and kind in TYPES:
                self.columns[name] = TYPES[kind]
            else:
                fix = "Write 'name: number', with number, text, flag or date."
                self.problems.append(Problem("This is not a column and its type.", origin, "columns", name, fix))

    def _read_thresholds(self, raw: RawRow) -> None:
        for name, cell in raw.cells.items():
            try:
                self.thresholds[name] = read_number(cell)
            except CellError as error:
                self.problems.append(Problem(error.message, raw.origin, name, cell, error.fix))

    def _read_rule(self, raw: RawRow) -> None:
        translations: dict[str, dict[str, str]] = {}
        for key in ("title", "reason"):
            given = raw.cells.get(key)
            by_language = given if isinstance(given, Mapping) else {"en": given}
            wordings = {code: " ".join(words.split()) for code, words in by_language.items() if isinstance(words, str)}
            if wordings:
                raw.cells[key] = wordings.get("en") or next(iter(wordings.values()))
            for code, words in wordings.items():
                translations.setdefault(code, {})[raw.cells[key]] = words
        if not (fields := read_settings(_RuleFields, raw, self.problems)):
            return
        draft = _Draft(fields, raw.origin, translations)
        if earlier := self.drafts.get(fields.id):
            self.problems.append(draft.problem("id", f"the id is taken ({earlier.origin}).", "Rename one."))
        self.drafts[fields.id] = draft
        if fields.action:
            needed = [name for name in ("priority", "reason") if not raw.cells.get(name)]
            self.problems += [draft.problem(name, f"an action needs a {name}.", "Add it.") for name in needed]
        elif not fields.fact and "action" not in raw.cells:
            self.problems.append(draft.problem("id", "it concludes nothing.", "Give it an action or a fact."))


def _compile(draft: _Draft, terms: Mapping[str, Term], registry: Registry, problems: list[Problem]) -> Rule | None:
    fields = draft.fields
    reason = fields.reason or ""
    wordings = [words[reason] for words in draft.translations.values() if reason in words]
    named = [
        *(("applies_to", name, [*subject_tables(registry), "assets"]) for name in fields.applies_to),
        *(("each", name, list(registry.assessors)) for name in [fields.each] if name),
        *(("reason", name, list(terms)) for words in wordings for name, _ in PLACEHOLDER.findall(words)),
    ]
    for key, name, known in named:
        if name not in known:
            problems.append(draft.problem(key, f"unknown name {name}.", suggest(name, known, "Correct it.")))
    if any(set("{}") & set(PLACEHOLDER.sub("", words)) for words in wordings):
        problems.append(draft.problem("reason", "stray braces.", "Write {name}, or {name:%} for a percentage."))
    try:
        condition = Condition(fields.condition, terms)
    except ConditionError as error:
        problems.append(draft.problem("condition", error.message[0].lower() + error.message[1:], error.fix))
        return None
    for name in condition.names:
        owner, _, metric = name.partition(".")
        if owner != fields.each and owner in registry.assessors and metric in registry.assessors[owner].item_metrics:
            problems.append(draft.problem("condition", f"only items have {name}.", f"Add 'each: {owner}'."))
    return Rule(
        id=fields.id,
        condition=condition,
        origin=draft.origin,
        applies_to=tuple(registry.schema.expand(fields.applies_to)),
        each=fields.each,
        fact=fields.fact,
        action=fields.action,
        priority=fields.priority or "low",
        deadline_days=fields.deadline_days,
        # A test or a data check survives a replacement unless it says otherwise: it may show there is no need.
        unless_replaced=fields.action in ("repair", "monitor")
        if fields.unless_replaced is None
        else fields.unless_replaced,
        title=fields.title or fields.id,
        reason=reason,
        translations=draft.translations,
    )


def _facts_first(rules: list[Rule], problems: list[Problem]) -> tuple[Rule, ...]:
    by_id = {rule.id: rule for rule in rules}
    needs = {rule.id: [other.id for other in rules if other.fact in rule.names_under("fact")] for rule in rules}
    try:
        return tuple(by_id[name] for name in TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = error.args[1]
        message = f"These rules need each other's facts, in a cycle: {' -> '.join(cycle)}."
        problems.append(Problem(message, by_id[cycle[0]].origin, "condition", fix="Remove one of the facts."))
        return ()
