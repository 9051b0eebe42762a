"""`result.json`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from datetime import date
from hashlib import sha256
from typing import Any, BinaryIO

from gridaudit import __version__
from gridaudit.advice.model import Recommendation
from gridaudit.assessment.findings import Finding, Step
from gridaudit.auditing import Audit
from gridaudit.site.columns import Default
from gridaudit.text import ENGLISH, PLACEHOLDER, Text

RESULT_FORMAT = 1


def audit_parts(audit: Audit) -> dict[str, Any]:
    """Long lists are iterators, so that a large result is never in memory twice."""
    site = audit.site
    return {
        "format": RESULT_FORMAT,
        "gridaudit": __version__,
        "site": {"name": site.name, "as_of": site.as_of, "currency": site.currency},
        "inputs": {name: sha256(content).hexdigest() for name, content in site.inputs.items()},
        "complete": audit.complete,
        "failures": [{"assessor": item.assessor, "error": item.message} for item in audit.assessment.failures],
        "recommendations": map(_recommendation, audit.recommendations),
        "findings": map(_finding, audit.findings),
        "not_assessed": (
            {
                "assessor": g.assessor,
                "subject": g.subject,
                "item": g.item,
                "reason": g.reason,
                "missing": g.missing,
            }
            for g in audit.not_assessed
        ),
        "not_evaluated": ({"rule": n.rule, "missing": n.missing, "subjects": n.subjects} for n in audit.not_evaluated),
        "defaults": map(_default, audit.assessment.defaults),
        "warnings": map(str, site.warnings),
    }


def audit_data(audit: Audit) -> dict[str, Any]:
    data: dict[str, Any] = json.loads("".join(_chunks(audit_parts(audit))))
    return data


def write_json(parts: Mapping[str, Any], stream: BinaryIO) -> None:
    stream.writelines(chunk.encode() for chunk in _chunks(parts))


def _chunks(parts: Mapping[str, Any]) -> Iterator[str]:
    """One member of a long list to a line: easy to search and to compare."""
    encode = json.JSONEncoder(allow_nan=False, default=_plain).encode
    for number, (name, value) in enumerate(parts.items()):
        yield f"{',' if number else '{'}\n {encode(name)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (f"{',' if index else ''}\n  {encode(member)}" for index, member in enumerate(value))
            yield "\n ]"
        else:
            yield encode(value)
    yield "\n}\n"


def _plain(value: object) -> str:
    if isinstance(value, Text | date):
        return str(value)
    raise TypeError(f"{value!r} cannot be written to result.json")


def _recommendation(item: Recommendation) -> dict[str, Any]:
    return {
        "subject": item.subject,
        "action": item.action,
        "priority": item.priority,
        "deadline": item.deadline,
        "rule": item.rule,
        "reason": item.reason,
        "reasons": [{"rule": r.rule.id, "item": r.item, "reason": r.text, "values": r.values} for r in item.reasons],
        "supersedes": [_recommendation(other) for other in item.supersedes],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "assessor": finding.assessor,
        "subject": finding.subject,
        "item": finding.item,
        "metrics": finding.metrics,
        "working": [_step(step) for step in finding.steps],
        "defaults": [default.name for default in finding.defaults],
        "notes": finding.notes,
        "details": finding.details,
    }


def _step(step: Step) -> dict[str, Any]:
    return {
        "label": ENGLISH.label(step.label),
        "formula": step.symbols() or None,
        "inputs": {name: step.inputs[name] for name, _ in PLACEHOLDER.findall(step.formula)},
        "result": step.result,
        "unit": step.unit,
    }


def _default(default: Default) -> dict[str, Any]:
    label = ENGLISH.label(default.label)
    return {
        "name": default.name,
        "label": label,
        "value": default.value,
        "unit": default.unit,
        "trust": default.trust,
    }
