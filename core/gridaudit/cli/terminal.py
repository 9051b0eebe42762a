"""What the commands print. Users' text is never read as markup or as control codes."""

from __future__ import annotations

import os
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gridaudit.base.text import currency_words

if TYPE_CHECKING:
    from gridaudit import Audit, Plan, Problem
    from gridaudit.base.text import Language
    from gridaudit.base.usage import Usage
    from gridaudit.portfolio.joint_plan import JointPlan
    from gridaudit.portfolio.ranking import Group
    from gridaudit.portfolio.survey import Survey
    from gridaudit.report.blocks import Chapter

_RECOMMENDATIONS_SHOWN = 8
_REASONS_SHOWN = 6
_STYLES = {"critical": "bold red", "high": "red", "medium": "yellow", "low": ""}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(line: str = "", style: str = "", *, error: bool = False) -> None:
    stream, plain = sys.stderr if error else sys.stdout, _CONTROL.sub("?", line)
    if style and stream.isatty():
        from rich.console import Console

        Console(file=stream, markup=False, highlight=False, emoji=False, soft_wrap=True).print(plain, style=style)
    else:
        print(plain, file=stream)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def print_problems(problems: Sequence[Problem]) -> None:
    for problem in problems:
        say(
            f"{'warning' if problem.warning else 'error'}: {problem}",
            "yellow" if problem.warning else "red",
            error=True,
        )
    if errors := sum(not problem.warning for problem in problems):
        say(f"{count(errors, 'error')} found.", "bold", error=True)


def print_alarms(audit: Audit) -> None:
    for alarm in audit.alarms:
        say(f"ALARM: {alarm.text}", "bold red")


def print_written(paths: Iterable[Path]) -> None:
    for path in paths:
        say(f"Wrote {path}")


def print_summary(audit: Audit) -> None:
    from gridaudit.report.views.cautions import coverage, unused_input

    site = audit.site
    say(f"{site.name}, as of {site.as_of}", "bold")
    priorities = Counter(item.priority for item in audit.recommendations)
    split = ", ".join(f"{number} {priority}" for priority, number in priorities.items())
    say(
        f"{count(len(audit.findings), 'finding')}, {count(len(audit.recommendations), 'recommendation')}"
        + (f" ({split})" if split else "")
    )
    if (total := audit.assessment.total_loss) is None:
        say("Expected loss: not known in money")
    else:
        left_out = coverage(audit.assessment)
        say(f"Expected loss: {'at least ' if left_out else ''}{total:,.0f} {currency_words(site.currency)} a year")
        if left_out:
            say(f"  {left_out}")
    for item in audit.recommendations[:_RECOMMENDATIONS_SHOWN]:
        say(
            f"  {item.priority:8}  {item.action:18}  {item.subject}: {item.reasons[0].rule.title}",
            _STYLES[item.priority],
        )
    if len(audit.recommendations) > _RECOMMENDATIONS_SHOWN:
        say(f"  and {len(audit.recommendations) - _RECOMMENDATIONS_SHOWN:,} more in the report")
    if unused := unused_input(site):
        say(f"{unused} 'gridaudit check' names them.")
    if audit.not_assessed:
        subjects = count(len({gap.subject for gap in audit.not_assessed}), "subject")
        say(f"Not assessed, in whole or in part: {subjects}. 'gridaudit check' shows what is missing.")


def print_since_last(audit: Audit) -> None:
    from gridaudit.report.views.since_last import since_last_sentence

    if sentence := since_last_sentence(audit):
        say(str(sentence), "bold")
    late = [(item, item.deadline) for item in audit.recommendations if item.state == "overdue" and item.deadline]
    for item, deadline in late[:_RECOMMENDATIONS_SHOWN]:
        days = count((audit.site.as_of - deadline).days, "day")
        say(f"  {item.priority:8}  {item.action:18}  {item.subject}: overdue by {days}", _STYLES[item.priority])


def print_plan(plan: Plan) -> None:
    site = plan.audit.site
    say(f"{site.name}: a plan for {count(len(plan.budgets), 'year')} from {site.as_of}", "bold")
    jobs = sorted((job for job in plan.jobs if job.year), key=lambda job: job.year or 0)
    for job in jobs[: 2 * _RECOMMENDATIONS_SHOWN]:
        marks: list[str] = [job.priority or ("pinned" if job.option.id in plan.pinned else "pays")]
        marks += ["mandatory"] if any(need.is_mandatory for need in job.needs) else []
        marks += [f"for {name}" for name in plan.meets(job.option)[:3]]
        marks += ["assumed price"] if job.option.assumed_price else []
        cost = "to be priced" if job.cost is None else f"{job.cost:,.0f}"
        say(f"  year {job.year}  {cost:>13}  {job.subject}: {job.option.title} [{', '.join(marks)}]")
    if len(jobs) > 2 * _RECOMMENDATIONS_SHOWN:
        say(f"  and {len(jobs) - 2 * _RECOMMENDATIONS_SHOWN:,} more in the report")
    for outage in [own for own in plan.outages if own.cost or own.overloaded or own.unsound_backups][
        :_RECOMMENDATIONS_SHOWN
    ]:
        effects = [f"cuts off {', '.join(outage.cut_off[:5])}"] if outage.cut_off else []
        effects += [f"loads {name} to {percent:.0f} %" for name, percent in outage.overloaded[:3]]
        effects += [f"relies on {name}, which needs urgent work" for name in outage.unsound_backups[:3]]
        effects += [f"costs {outage.cost:,.0f} {currency_words(site.currency)}"] if outage.cost else []
        say(f"  outage of {outage.bay} in year {outage.year}: {'; '.join(effects)}")
    _print_totals(plan, site.currency, [own.advice.subject for own in plan.shortfalls if own.cheapest])
    for pin, why in plan.unmet_pins:
        say(f"Pinned, and not planned as you decided: {pin.subject}. {why}", "bold red")
    awaiting = {id(need.advice) for job in plan.to_price for need in job.needs}
    left = [(advice, why) for advice, why in plan.advice_without_work if id(advice) not in awaiting]
    for advice, why in left[:_RECOMMENDATIONS_SHOWN]:
        say(f"  no work for {advice.subject} ({advice.priority}, {advice.action}): {why}")
    if (more := len(left) - _RECOMMENDATIONS_SHOWN) > 0:
        say(f"  and {more:,} more in the report")


def print_certainty(audit: Audit) -> None:
    verdicts = audit.sensitivity.verdicts if audit.sensitivity else ()
    say(f"Conclusions that hold over every range: {sum(verdict.holds for verdict in verdicts)} of {len(verdicts)}.")


def print_portfolio(survey: Survey, groups: Sequence[Group], plan: JointPlan | None) -> None:
    unchanged = len(survey.reused & survey.records.keys())
    say(f"{count(len(survey.records), 'site')} audited, {unchanged:,} of them unchanged since the last run.", "bold")
    for group in groups:
        if group.expected_loss is not None:
            sites, money = count(len(group.known_losses), "site"), currency_words(group.currency)
            least = "at least " if group.is_lower_bound else ""
            say(f"Expected loss at {sites}: {least}{group.expected_loss:,.0f} {money} a year")
    for key, record in sorted(survey.records.items()):
        for alarm in record.summary.alarms[:1]:
            say(f"ALARM {key} (1 of {len(record.summary.alarms):,}): {alarm.english}", "red", error=True)
    for key, problems in sorted(survey.problems.items()):
        more = f" (and {len(problems) - 1:,} more)" if len(problems) > 1 else ""
        say(f"{'INCOMPLETE' if key in survey.records else 'BROKEN'} {key}: {problems[0]}{more}", "red", error=True)
    if plan:
        say(
            f"A plan of {count(len(plan.work), 'job')} at {len(plan.checks):,} of {count(len(plan.bids), 'site')}.",
            "bold",
        )
        _print_totals(plan, plan.currency, [f"{key} {a.subject}" for key, a, _ in plan.shortfalls])


def _print_totals(plan: Plan | JointPlan, currency: str | None, shortfalls: Sequence[str]) -> None:
    money = currency_words(currency)
    pays = plan.net_benefit is not None and plan.net_benefit >= 0
    say(f"Cost {sum(plan.spending):,.0f} {money}{f'; net benefit {plan.net_benefit:,.0f} {money}' if pays else ''}.")
    if plan.to_price:
        say(f"Jobs to be priced, for which no money is set aside: {len(plan.to_price):,}.", "yellow")
    if plan.worth and plan.work and min(plan.worth) >= 0:
        say(
            f"It saves {plan.worth.saving:,.0f} {money} against running to failure. "
            f"Doing each job a year later would cost {plan.worth.cost_of_a_years_delay:,.0f} {money}."
        )
    elif plan.worth and plan.worth.saving > 0:
        say(f"Saving against running to failure: {plan.worth.saving:,.0f} {money}.")
    if pays and plan.uncounted_cost:
        say(f"Left out: the benefit of work costing {plan.uncounted_cost:,.0f} {money}, which is not known.")
    say(f"Optimality gap: {plan.selection.gap:.2%}.")
    if shortfalls:
        names = ", ".join(shortfalls[:_RECOMMENDATIONS_SHOWN])
        say(f"Urgent or mandatory work not done in time: {len(shortfalls):,} ({names}).", "bold red")
    if sums := [f"{amount:,.0f} {money}" for amount in plan.selection.needed_by_purse]:
        needed = f"{sums[0]} for new units and {sums[1]} for other work" if len(sums) > 1 else sums[0]
        say(f"The least yearly budget that orders it in time: {needed}.", "bold red")


def print_chapters(chapters: Iterable[Chapter], language: Language) -> None:
    """A document's paragraphs and tables."""
    from gridaudit.report.blocks import Cell, Paragraph, Table

    for block in (block for chapter in chapters for block in chapter.blocks):
        if isinstance(block, Paragraph):
            say(block.text)
        elif isinstance(block, Table):
            rows = [[", ".join(filter(None, heading[:2])) for heading in block.headings]]
            rows += [[language.show(v.value if isinstance(v, Cell) else v, 4) for v in row] for row in block.rows]
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            say(f"\n{block.title}", "bold")
            for row in rows:
                cells = zip(row, widths, block.headings, strict=True)
                say(
                    "  "
                    + "  ".join(
                        text.rjust(n) if heading.numeric else text.ljust(n) for text, n, heading in cells
                    ).rstrip()
                )
            if block.omitted:
                say(f"  and {block.omitted:,} more")


def print_readiness(audit: Audit) -> None:
    site = audit.site
    sizes = ", ".join(f"{name} {len(rows):,}" for name, rows in site.tables.items() if rows)
    say(f"{site.name}: no errors. Rows: {sizes or 'none'}.", "bold")
    _print_usage(site.usage)
    for name in site.registry.assessors:
        assessed = {finding.subject for finding in audit.findings if finding.assessor == name}
        reasons: dict[str, dict[str, None]] = defaultdict(dict)
        for gap in audit.not_assessed:
            if gap.assessor == name:
                words = f"Give {', '.join(gap.missing)}" if gap.missing else str(gap.reason)
                reasons[f"{words} ({gap.item})" if gap.item else words][gap.subject] = None
        state = (
            f"runs on {count(len(assessed), 'subject')}"
            if assessed
            else "cannot run"
            if reasons
            else "nothing to assess"
        )
        say(f"{name}: {state}", "green" if assessed else "")
        for reason, subjects in sorted(reasons.items(), key=lambda pair: -len(pair[1]))[:_REASONS_SHOWN]:
            more = f" and {len(subjects) - 5:,} more" if len(subjects) > 5 else ""
            say(f"    {', '.join(list(subjects)[:5])}{more}: {reason}")
        if len(reasons) > _REASONS_SHOWN:
            say(f"    and {count(len(reasons) - _REASONS_SHOWN, 'other reason')}, which the report lists")


def _print_usage(usage: Sequence[Usage]) -> None:
    """Columns under our own names take one line together."""
    places: dict[str, list[Usage]] = defaultdict(list)
    for entry in usage:
        places[str(replace(entry.origin, row=None, line=None))].append(entry)
    for place, entries in places.items():
        say(f"{place}:", "bold")
        if plain := [entry.name for entry in entries if entry.used_as == entry.name and not entry.how]:
            say(f"    read as named: {', '.join(plain)}")
        for entry in (entry for entry in entries if entry.used_as != entry.name or entry.how):
            notes = [str(note) for note in (entry.how, entry.guess and f"perhaps {entry.guess}") if note]
            say(
                f"    {entry.kind} {entry.name} -> {entry.used_as or 'not used'}"
                + (f" ({'; '.join(notes)})" if notes else "")
            )


def print_failures(audit: Audit) -> None:
    for failure in audit.assessment.failures:
        say(f"INCOMPLETE: the assessor {failure.assessor} failed. {failure.message}", "bold red", error=True)
        if os.environ.get("GRIDAUDIT_DEBUG"):
            say(failure.traceback, error=True)
