"""How each subject's health and expected loss have moved since the previous audit."""

from __future__ import annotations

from collections import defaultdict

from gridaudit.advice.previous import Previous
from gridaudit.advice.progress import Movement
from gridaudit.advice.work import WorkLog
from gridaudit.assessment.runner import Assessment
from gridaudit.base.text import Text

_SCORE = "health_score"  # any assessor may give it


def movements(previous: Previous, now: Assessment, log: WorkLog) -> tuple[Movement, ...]:
    """The subjects whose health or loss has changed since the previous audit, the greatest change of health first."""
    since = previous.site.as_of
    scores_then, losses_then = _figures_then(previous, now)
    scores = {f.subject: f.number(_SCORE) for f in now.findings if f.item is None and _SCORE in f.metrics}
    seen: dict[str, dict[Text, None]] = defaultdict(dict)
    for finding in now.findings:
        for symptom in finding.symptoms:
            if symptom.seen > since and (symptom.factor > 1 or symptom.least_score > 0.5):
                seen[finding.subject][symptom.label] = None
    found = []
    for subject in sorted(scores_then.keys() | losses_then.keys()):
        health, loss = (scores_then.get(subject), scores.get(subject)), (losses_then.get(subject), now.loss_of(subject))
        if _change(health) or _change(loss):
            work = log.latest(subject, ("replace", "upgrade_protection", "repair"), since)
            found.append(Movement(subject, health, loss, work, tuple(seen[subject])))
    return tuple(sorted(found, key=lambda moved: (-round(_change(moved.health), 1), -_change(moved.loss))))


def _figures_then(previous: Previous, now: Assessment) -> tuple[dict[str, float], dict[str, float]]:
    same_money = previous.site.currency == now.site.currency
    counted = {
        name: [metric.name for metric in assessor.metrics if metric.cause and same_money]
        for name, assessor in now.site.registry.assessors.items()
    }
    scores: dict[str, float] = {}
    losses: dict[str, float] = {}
    for finding in (finding for finding in previous.findings if finding.item is None):
        if isinstance(score := finding.metrics.get(_SCORE), float):
            scores[finding.subject] = score
        for name in counted.get(finding.assessor, ()):
            # A zero may have stood beside a part that was not known.
            if isinstance(loss := finding.metrics.get(name), float) and loss:
                losses[finding.subject] = losses.get(finding.subject, 0.0) + loss
    return scores, losses


def _change(pair: tuple[float | None, float | None]) -> float:
    then, now = pair
    return 0.0 if then is None or now is None else round(abs(now - then), 6)
