"""Reading the files of rule packs. A later pack may change an earlier one's rules and thresholds."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gridaudit.advice.model import Supersedes
from gridaudit.advice.vocabulary import TYPES
from gridaudit.base.actions import Action, Priority
from gridaudit.base.problems import Origin, Problem, suggest
from gridaudit.files.source.folder import decode
from gridaudit.files.source.raw import CellError, RawRow, raw_row
from gridaudit.files.source.yaml_tree import parse_yaml
from gridaudit.files.values.numbers import read_number
from gridaudit.files.values.rows import read_settings
from gridaudit.site.columns import Settings, column

PACK_FORMAT = 1
_DOTTED_NAME = re.compile(r"\w+\.\w+")


class _PackFields(Settings):
    format: int = column("", PACK_FORMAT, ge=1, le=PACK_FORMAT)
    requires: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()
    yields_to_users: bool = False
    # These three are read apart. They are named here so that a slip for one gets a suggestion.
    columns: str | None = None
    thresholds: str | None = None
    rules: str | None = None


class RuleFields(Settings):
    id: str
    condition: str
    applies_to: tuple[str, ...] = ()
    each: str | None = None
    fact: str | None = None
    action: Action | None = None
    priority: Priority | None = None
    deadline_days: int | None = column("", ge=0, le=36500)
    unless_replaced: bool | None = None
    supersedes: Supersedes = "always"
    mandatory: bool = False
    routine: bool = False
    like_for_like: bool = True
    title: str | None = None
    reason: str | None = None
    examples: str | None = None


@dataclass
class Draft:
    """A rule as it is written, before it is compiled.

    `pack` is the last one that had a say in it, and `thresholds` are those of its examples.
    """

    cells: dict[str, Any]
    origin: Origin
    pack: str
    thresholds: Mapping[str, float]
    disabled: bool = False
    yields_to_users: bool = False

    def problem(self, column: str, message: str, fix: str) -> Problem:
        return Problem(f"Rule {self.cells.get('id')}: {message}", self.origin, column, fix=fix)


@dataclass
class PackReader:
    assessors: frozenset[str]
    problems: list[Problem] = field(default_factory=list)
    drafts: dict[str, Draft] = field(default_factory=dict)
    thresholds: dict[str, float] = field(default_factory=dict)
    first_named: dict[str, Origin] = field(default_factory=dict)
    packs: dict[str, bytes] = field(default_factory=dict)
    columns: dict[str, type] = field(default_factory=dict)
    skipped: set[str] = field(default_factory=set)
    _yielding_thresholds: set[str] = field(default_factory=set)

    def read(self, path: Path, content: bytes, plugin: str | None = None) -> None:
        """Reads one pack. A plugin's may only add rules, while the user's own may also change and disable them."""
        name = path.name if path.name not in self.packs else f"{plugin or path.absolute().parent.name}/{path.name}"
        tree = parse_yaml(decode(content, name, self.problems), name, self.problems)
        if not isinstance(tree, Mapping):
            self.problems.append(Problem("This is not a rule pack.", Origin(name), fix="Start it with 'rules:'."))
            return
        top = raw_row(tree, Origin(name))
        thresholds, rules, columns = (top.cells.pop(key, None) or {} for key in ("thresholds", "rules", "columns"))
        fields = read_settings(_PackFields, top, self.problems) or _PackFields()
        if not isinstance(rules or [], list) or not all(isinstance(rule, Mapping) for rule in rules):
            self.problems.append(
                Problem("This is not a list of rules.", top.origin, "rules", fix="Start each with '- id:'.")
            )
            rules = []
        if absent := sorted(set(fields.requires) - self.assessors):
            self.skipped.update([*(str(rule.get("id")) for rule in rules), *map(str, thresholds)])
            if plugin is None:
                message = f"This pack is skipped, because the assessor {absent[0]} is not loaded."
                self.problems.append(Problem(message, top.origin, "requires", warning=True))
            return
        self.packs[name] = content
        self._read_columns(columns, top.origin)
        self._read_thresholds(thresholds, top.origin, is_own=plugin is None, yields=fields.yields_to_users)
        for rule in rules:
            self._read_rule(raw_row(rule, top.origin), name, plugin, yields=fields.yields_to_users)
        for rule_id in (rule_id for rule_id in fields.disable if rule_id not in self.skipped):
            if rule_id in self.drafts:
                self.drafts[rule_id].disabled = True
            else:
                fix = suggest(rule_id, self.drafts, "'gridaudit rules list' shows the ids.")
                self.problems.append(Problem("There is no such rule.", top.origin, "disable", rule_id, fix))

    def fall_back(self, path: Path, lacking: Collection[str]) -> None:
        """Gives each rule that names a `lacking` metric the wording that this pack has for it, if any."""
        for rule in parse_yaml(path.read_text("utf-8"), path.name, self.problems)["rules"]:
            draft = self.drafts.get(rule["id"])
            if draft and any(name in lacking for name in _DOTTED_NAME.findall(str(draft.cells))):
                draft.cells = {key: cell for key, cell in draft.cells.items() if key != "examples"} | dict(rule)

    def _read_columns(self, columns: object, origin: Origin) -> None:
        for name, kind in columns.items() if isinstance(columns, Mapping) else [("", None)]:
            if isinstance(kind, str) and kind in TYPES:
                self.columns[name] = TYPES[kind]
            else:
                fix = "Write 'name: number', with number, text, flag or date."
                self.problems.append(Problem("This is not a column and its type.", origin, "columns", name, fix))

    def _read_thresholds(self, thresholds: object, origin: Origin, *, is_own: bool, yields: bool) -> None:
        if not isinstance(thresholds, Mapping):
            self.problems.append(
                Problem("These are not named numbers.", origin, "thresholds", fix="Write 'name: 1.5'.")
            )
            return
        raw = raw_row(thresholds, origin)
        for name, cell in raw.cells.items():
            if yields and name in self.thresholds:
                continue
            if yields:
                self._yielding_thresholds.add(name)
            if name in self.thresholds and not is_own and name not in self._yielding_thresholds:
                self.problems.append(
                    Problem("Another plugin's pack has this threshold.", raw.origin, name, fix="Rename it.")
                )
            elif name not in self.thresholds and name not in self.skipped and is_own:
                self.first_named[name] = raw.origin
            try:
                self.thresholds[name] = read_number(cell)
            except CellError as error:
                self.problems.append(Problem(error.message, raw.origin, name, cell, error.fix))

    def _read_rule(self, raw: RawRow, pack: str, plugin: str | None, *, yields: bool) -> None:
        rule_id = str(raw.cells.get("id"))
        draft, earlier = Draft(raw.cells, raw.origin, pack, dict(self.thresholds)), self.drafts.get(rule_id)
        draft.yields_to_users = yields
        if earlier and yields:
            return
        is_whole = "condition" in raw.cells and not raw.cells.keys().isdisjoint(("action", "fact"))
        if earlier and earlier.yields_to_users and is_whole:  # theirs has the id by chance, and takes nothing from ours
            earlier = None
        if earlier and (plugin or earlier.pack == pack):
            taker = f"the plugin {plugin} uses an id that" if plugin else "the id"
            self.problems.append(draft.problem("id", f"{taker} is taken ({earlier.origin}).", "Rename one."))
        elif earlier:
            # The earlier examples were written for the earlier condition.
            kept = {
                key: cell for key, cell in earlier.cells.items() if key != "examples" or "condition" not in raw.cells
            }
            draft.cells = kept | raw.cells
            draft.thresholds = draft.thresholds if "examples" in raw.cells else earlier.thresholds
        elif "condition" not in raw.cells and "id" in raw.cells:
            if rule_id not in self.skipped:
                fix = suggest(rule_id, self.drafts, "Add one.")
                self.problems.append(
                    draft.problem("condition", "it changes no known rule, and a new one needs a condition.", fix)
                )
            return
        self.drafts[rule_id] = draft
