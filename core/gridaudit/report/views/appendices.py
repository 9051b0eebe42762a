"""What the report assumed, what it could not assess, and what it was made from."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.base.version import VERSION
from gridaudit.base.working import WORKING_DIGITS
from gridaudit.extension.hookspecs import default_pack
from gridaudit.files.source.folder import digests
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Table
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.limits import Limits
from gridaudit.report.kit.words import TRUST_WORDS
from gridaudit.site.columns import Default
from gridaudit.site.planning import PlanningSettings
from gridaudit.site.usage_words import read_as


def all_defaults(audit: Review, plan: Schedule | None) -> list[Default]:
    appraisals = (
        plan.prospects.appraisals.values()
        if plan
        else [a for appraisal in audit.appraisals.values() for a in appraisal]
    )
    defaults = [
        *audit.assessment.defaults,
        *(default for appraisal in appraisals for default in appraisal.option.defaults),
    ]
    defaults += [default for study in plan.prospects.studies for default in study.defaults] if plan else []
    if any(appraisal.net_benefits for appraisal in appraisals):
        defaults += audit.site.settings(PlanningSettings).defaults("discount_rate")
    return list(dict.fromkeys(defaults))


def defaults_tables(defaults: Sequence[Default], trusts: Iterable[str], shown: Formatter) -> Iterator[Table]:
    for trust in trusts:
        alike: dict[str, list[Default]] = defaultdict(list)
        for item in (item for item in defaults if item.trust == trust):
            alike[shown.label(item.label)].append(item)
        rows = [
            [
                label,
                "; ".join(dict.fromkeys(shown.quantity(item.value, item.unit, WORKING_DIGITS) for item in items)),
                list(dict.fromkeys(item.name for item in items)),
            ]
            for label, items in alike.items()
        ]
        if rows and not shown.gives_names:
            yield shown.table(
                TRUST_WORDS[trust], [Text("Default"), Text("Value")], [row[:2] for row in rows], widths=(60, 40)
            )
        elif rows:
            yield shown.table(
                TRUST_WORDS[trust],
                [Text("Default"), Text("Value"), Text("Setting or column")],
                rows,
                widths=(33, 27, 40),
            )


def gap_tables(audit: Review, shown: Formatter, limits: Limits) -> list[Table]:
    assessors = audit.site.registry.assessors
    warnings = [
        [
            warning.origin.of(warning.column).text() if warning.origin else None,
            warning.heading,
            shown.show(warning.value, WORKING_DIGITS)[:80],
            " ".join(shown.label(words) for words in (warning.message, warning.fix) if words),
        ]
        for warning in audit.warnings
    ]
    grouped: dict[tuple[str, str], list[str]] = defaultdict(list)
    for gap in audit.not_assessed:
        subject = f"{gap.subject} ({shown.item(gap.assessor, gap.item)})" if gap.item else gap.subject
        grouped[gap.assessor, shown.show(gap.reason)].append(subject)
    not_assessed = [
        [shown.label(assessors[name].title), shown.some(subjects, limits.subjects), reason]
        for (name, reason), subjects in grouped.items()
    ]
    undecided: dict[tuple[str, ...], tuple[list[str], dict[str, None]]] = defaultdict(lambda: ([], {}))
    for entry in audit.not_evaluated:
        undecided[entry.subjects][0].append(entry.rule)
        undecided[entry.subjects][1].update(dict.fromkeys(entry.missing))
    if not shown.gives_names:
        undecided = {subjects: _in_words(audit, *names, shown) for subjects, names in undecided.items()}
    not_evaluated = [
        [rules, shown.some(subjects, limits.subjects), list(lacking) or Text("Its arithmetic has no result.")]
        for subjects, (rules, lacking) in undecided.items()
        if rules
    ]
    columns = [Text("Where"), Text("Column"), Text("Value"), Text("Warning")]
    return [
        shown.table(Text("Warnings about the input"), columns, warnings, limits.rows, (24, 14, 12, 50)),
        shown.table(
            Text("Not assessed"),
            [Text("Assessment"), Text("Subjects"), Text("Why")],
            not_assessed,
            limits.rows,
            (20, 35, 45),
        ),
        shown.table(
            Text("Rules not evaluated"),
            [Text("Rules"), Text("Subjects"), Text("What was not known")],
            not_evaluated,
            limits.rows,
            (30, 33, 37),
        ),
    ]


def _in_words(
    audit: Review, rules: Sequence[str], lacking: Iterable[str], shown: Formatter
) -> tuple[list[str], dict[str, None]]:
    """The titles of the rules that advise something, and the labels of the figures that they lack."""
    book = audit.rule_book
    titles = (shown.label(rule.title) for rule in book.rules if rule.id in rules and rule.action)
    labels = (shown.label(book.terms[name].label) for name in lacking if name in book.terms)
    return list(dict.fromkeys(titles)), dict.fromkeys(filter(None, labels))


def usage_table(audit: Review, shown: Formatter, limit: int | None) -> Table:
    """All but the columns that bear our own names."""
    kinds = {"column": Text("column"), "sheet": Text("sheet"), "file": Text("file"), "rows": Text("rows")}
    same: dict[tuple[str, ...], list[str]] = defaultdict(list)
    schema = audit.site.registry.schema
    for usage in (usage for usage in audit.site.usage if usage.how or not usage.used_as):
        place = shown.show(replace(usage.origin, row=None, line=None).text())
        result = shown.show(read_as(usage, schema.tables, schema.parameters))
        same[place, shown.show(kinds[usage.kind]), result, shown.show(usage.how or "")].append(usage.name)
    rows = [[place, f"{kind}: {'; '.join(names)}", result, how] for (place, kind, result, how), names in same.items()]
    columns = [Text("Where"), Text("What"), Text("Read as"), Text("How")]
    return shown.table(Text("How the files were read"), columns, rows, limit and 2 * limit, (24, 34, 22, 20))


def provenance_table(audit: Review, shown: Formatter, limit: int | None) -> Table:
    """The plugins and rule packs that ship with the program are vouched for by its version."""
    plugins = [f"{own.name} {own.version}" for own in audit.site.registry.plugins if not own.is_built_in]
    packs = {name: content for name, content in audit.rule_book.packs.items() if not _ships(name, content)}
    rows: list[Sequence[object]] = [[Text("Program"), "gridaudit", VERSION]]
    if plugins:
        rows.append([Text("Plugins"), "", plugins])
    if audit.rule_book.disabled:
        rows.append([Text("Disabled rules"), "", audit.rule_book.disabled])
    for what, files in ((Text("Input"), audit.site.inputs), (Text("Rule pack"), packs)):
        rows += [[what, name, digest] for name, digest in digests(files).items()]
    return shown.table(
        "", [Text("Kind"), Text("Name"), Text("Version or SHA-256")], rows, limit and 2 * limit, (13, 24, 63)
    )


def _ships(name: str, content: bytes) -> bool:
    ours = default_pack(PurePath(name).stem)
    return ours.is_file() and ours.read_bytes() == content
