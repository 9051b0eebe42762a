"""From rule packs to a checked book of rules."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from gridaudit.advice.conditions import Condition
from gridaudit.advice.examples import read_examples
from gridaudit.advice.logic import ConditionError
from gridaudit.advice.model import Rule, RuleBook
from gridaudit.advice.pack_files import Draft, PackReader, RuleFields
from gridaudit.advice.vocabulary import Term, extra_columns, subject_tables, vocabulary
from gridaudit.base.problems import Origin, Problem, raise_on_errors, suggest
from gridaudit.base.text import PLACEHOLDER
from gridaudit.extension.hookspecs import default_pack
from gridaudit.extension.registry import Registry
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.folder import decode, read_bytes, refusal
from gridaudit.files.source.raw import RawRow
from gridaudit.files.values.rows import read_settings
from gridaudit.site.model import Site
from gridaudit.site.waivers import Waiver


def load_rules(registry: Registry, own_packs: Iterable[Path] = (), site: Site | None = None) -> RuleBook:
    """The rule book from the plugins' packs, then the site's, then the given files or folders.

    Raises `InputError` with every problem.
    """
    reader = PackReader(frozenset(registry.assessors))
    for plugin, pack in registry.added["register_rules"]:
        if _is_inline(pack):
            reader.read(Path(f"{plugin}.yaml"), pack.encode(), plugin)
        else:
            reader.read(Path(pack), read_bytes(Path(pack)), plugin)
    if registry.lacking:
        reader.fall_back(default_pack("with_fewer_metrics"), registry.lacking.keys())
    for name in (site.heading.rules or ()) if site else ():
        reader.read(Path(name), site.inputs[name] if site else b"")
    for path in pack_files(own_packs):
        reader.read(path, read_bytes(path))

    problems, drafts = reader.problems, reader.drafts.values()
    facts = [fact for draft in drafts if isinstance(fact := draft.cells.get("fact"), str)]
    columns = {**(extra_columns(site) if site else {}), **reader.columns}
    terms = dict(vocabulary(registry, reader.thresholds, facts))
    terms |= {
        f"asset.{name}": Term(kind)
        for name, kind in columns.items()
        if f"asset.{name}" not in terms or (name not in ("table", "expected_loss") and registry.schema.is_later(name))
    }
    rules = [rule for draft in drafts if (rule := _compile(draft, terms, registry, problems))]
    if len(rules) == len(drafts):
        problems += _unused_thresholds(reader, rules)
    ordered = _facts_first(rules, problems)
    for waiver in site.rows(Waiver) if site else ():
        if waiver.rule and waiver.rule not in reader.drafts and waiver.rule not in reader.skipped:
            problems.append(
                waiver.problem("rule", "There is no such rule.", suggest(waiver.rule, reader.drafts, "Correct it."))
            )
    disabled = tuple(rule_id for rule_id, draft in reader.drafts.items() if draft.disabled)
    return RuleBook(ordered, reader.thresholds, reader.packs, terms, disabled, raise_on_errors(problems))


def columns_read(site: LoadedSite, own_packs: Iterable[Path]) -> set[str]:
    """The names of assets' columns in a site's rules. From the text, since a rule compiles only against a site."""
    packs = [pack for _, pack in site.registry.added["register_rules"]]
    contents = [pack.encode() if _is_inline(pack) else read_bytes(Path(pack)) for pack in packs]
    contents += [*(site.inputs[name] for name in site.heading.rules or ()), *map(read_bytes, pack_files(own_packs))]
    return {name for content in contents for name in re.findall(r"\basset\.(\w+)", decode(content, "", []))}


def _is_inline(pack: object) -> bool:
    return isinstance(pack, str) and "\n" in pack


def pack_files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        if not path.is_dir():
            yield path
        elif files := sorted([*path.glob("*.yaml"), *path.glob("*.yml")]):
            yield from files
        else:
            raise refusal("This folder holds no rule packs.", Origin(str(path)), "They end in .yaml.")


def _unused_thresholds(reader: PackReader, rules: list[Rule]) -> Iterator[Problem]:
    """A problem for each threshold that no rule reads. It may be a misspelling of one that was to be changed."""
    used = {name for rule in rules for name in rule.names_under("threshold")}
    used |= {name.removeprefix("threshold.") for rule in rules for name, _ in PLACEHOLDER.findall(rule.reason)}
    for name, origin in reader.first_named.items():
        if name not in used:
            yield Problem("No rule uses this threshold.", origin, name, fix=suggest(name, sorted(used), "Remove it."))


def _compile(draft: Draft, terms: Mapping[str, Term], registry: Registry, problems: list[Problem]) -> Rule | None:
    cells = {key: cell for key, cell in draft.cells.items() if key != "examples"}
    translations = _take_translations(cells)
    if not (fields := read_settings(RuleFields, RawRow(cells, draft.origin), problems)):
        return None
    if fields.action:
        required = ["priority", "reason", "deadline_days"] if fields.mandatory else ["priority", "reason"]
        needed = [name for name in required if not cells.get(name)]
        problems += [draft.problem(name, f"an action needs a {name}.", "Add it.") for name in needed]
    elif not fields.fact and "action" not in cells:
        problems.append(draft.problem("id", "it concludes nothing.", "Give it an action or a fact."))
    reason = fields.reason or ""
    wordings = [words[reason] for words in translations.values() if reason in words]
    named = [
        *(("applies_to", name, [*subject_tables(registry), "assets"]) for name in fields.applies_to),
        *(("each", name, list(registry.assessors)) for name in [fields.each] if name),
        *(("reason", name, terms) for words in wordings for name, _ in PLACEHOLDER.findall(words)),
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
        supersedes=fields.supersedes,
        mandatory=fields.mandatory,
        routine=fields.routine,
        like_for_like=fields.like_for_like,
        title=fields.title or fields.id,
        reason=reason,
        translations=translations,
        examples=tuple(read_examples(draft, terms, problems)),
    )


def _take_translations(cells: dict[str, object]) -> dict[str, dict[str, str]]:
    """Leaves the English of the title and reason in `cells`, and returns each language's words for them."""
    translations: dict[str, dict[str, str]] = {}
    for key in ("title", "reason"):
        given = cells.get(key)
        by_language = given if isinstance(given, Mapping) else {"en": given}
        wordings = {code: " ".join(words.split()) for code, words in by_language.items() if isinstance(words, str)}
        for code, words in wordings.items():
            cells[key] = english = wordings.get("en") or next(iter(wordings.values()))
            translations.setdefault(code, {})[english] = words
    return translations


def _facts_first(rules: list[Rule], problems: list[Problem]) -> tuple[Rule, ...]:
    by_id = {rule.id: rule for rule in rules}
    needs = {
        rule.id: [other.id for other in rules if other.fact in facts]
        for rule in rules
        for facts in [rule.names_under("fact")]
    }
    try:
        return tuple(by_id[name] for name in TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = error.args[1]
        message = f"These rules need each other's facts, in a cycle: {' -> '.join(cycle)}."
        problems.append(Problem(message, by_id[cycle[0]].origin, "condition", fix="Remove one of the facts."))
        return ()
