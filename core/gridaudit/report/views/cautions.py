"""What the summary page says about how far to rely on the report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from gridaudit.advice.review import Review, best_appraisal
from gridaudit.assessment.runner import Assessment
from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Block
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import UNCONFIRMED
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.omissions import omissions
from gridaudit.site.unjudged import unjudged_in_words

_NOTABLE_DOUBT = 0.25
_MOST_ALARMS = 4
_MOST_UNJUDGED = 4


def cautions(
    audit: Review, plan: Schedule | None, defaults: Sequence[Default], shown: Formatter
) -> list[tuple[str, str]]:
    """What limits the report, each with the anchor of its details."""
    appraised = [best for advice in audit.recommendations if (best := best_appraisal(audit, advice))]
    options = [work.option for work in plan.work] if plan else [appraisal.option for appraisal in appraised]
    counts = [
        (
            sum(own.cheapest is not None for own in plan.shortfalls) if plan else 0,
            "plan",
            Text("Urgent or mandatory work that the plan does not do in time: {count}."),
        ),
        (
            sum(plan.prospects.appraisals[option.id].omits_outage for option in options) if plan else 0,
            "plan",
            Text("Jobs whose outage is not costed, so that their saving is overstated: {count}."),
        ),
        (
            sum(option.assumed_price for option in options),
            "decisions",
            Text("Prices that are assumed, not quoted: {count}."),
        ),
        (
            sum(default.trust in UNCONFIRMED for default in defaults),
            "to-confirm",
            Text("Placeholder or unconfirmed defaults that the results rest on: {count}."),
        ),
        (
            sum(waived.state == "active" for waived in audit.waivers),
            "waivers",
            Text("Advice that is waived, and so not listed here: {count}."),
        ),
        (len(audit.warnings), "gaps", Text("Warnings about the input: {count}.")),
    ]
    found = [(shown.show(Text(text.template, count=count)), anchor) for count, anchor, text in counts if count]
    if doubted := list(dict.fromkeys(item.subject for item in audit.recommendations if item.action == "verify_data")):
        words = Text("Data to verify before relying on the figures: {names}.", names=shown.some(doubted, 6))
        found.append((shown.show(words), "decisions"))
    if audit.not_assessed:
        found.append(
            (
                shown.show(Text("What is not assessed is not in the totals. See the data that would help most.")),
                "helpful",
            )
        )
    if unjudged := unjudged_in_words(audit.site, _MOST_UNJUDGED):
        found.append((shown.show(unjudged), "gaps"))
    return found + ([(shown.show(unused), "gaps")] if (unused := unused_input(audit.site)) else [])


def unused_input(site: Site) -> Text | None:
    """Title rows and notes apart."""
    unused = Counter(usage.kind for usage in site.usage if not usage.used_as)
    words = {"file": Text("files: {count}"), "sheet": Text("sheets: {count}"), "column": Text("columns: {count}")}
    parts = [Text(text.template, count=count) for kind, count in unused.items() if (text := words.get(kind))]
    parts += [usage.how for usage in site.usage if usage.kind == "rows" and usage.how and usage.how.values]
    return Text("Left out of the input: {parts}.", parts=parts[:6]) if parts else None


def coverage(assessment: Assessment) -> Text | None:
    """What a total of losses covers, if it leaves any out."""
    if not assessment.losses_left_out:
        return None
    known = Counter(cause for causes in assessment.losses.values() for cause in causes)
    covered = [Text("{cause} ({count})", cause=Text(cause), count=count) for cause, count in known.items()]
    left_out = [
        Text("{cause} ({count})", cause=Text(cause), count=len(subjects)) if cause in known else Text(cause)
        for cause, subjects in assessment.losses_left_out.items()
    ]
    return Text(
        "Counted, with the number of assets: {covered}. Left out for lack of data: {unknown}.",
        covered=covered,
        unknown=left_out,
    )


def doubts(audit: Review, shown: Formatter) -> Iterator[Block]:
    yield from (shown.paragraph(omission, "alarm") for omission in omissions(audit.site))
    yield from (shown.paragraph(alarm.text, "alarm") for alarm in audit.alarms[:_MOST_ALARMS])
    if (more := len(audit.alarms) - _MOST_ALARMS) > 0:
        yield shown.paragraph(Text("Further alarms, among the warnings about the input: {count}.", count=more), "alarm")
    losses, total = audit.assessment.losses, audit.assessment.total_loss
    doubted = {
        item.subject for item in audit.recommendations if item.action == "verify_data" and item.priority != "low"
    }
    names = sorted(doubted & losses.keys())
    if total and (share := sum(sum(losses[name].values()) for name in names) / total) >= _NOTABLE_DOUBT:
        words = Text(
            "{share:%} of the expected loss rests on data that is in doubt: {names}. Check it first.",
            share=round(share, 2),
            names=shorten(shown.some(names, 5)),
        )
        yield shown.paragraph(words, "alarm")
