"""Reading an earlier `result.json`, of this release or of any before it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from gridaudit.base.actions import Action, Priority
from gridaudit.base.problems import Origin, Problem, raise_on_errors
from gridaudit.base.text import Text
from gridaudit.files.source.folder import refusal
from gridaudit.site.model import SITE, Site

RESULT = "result.json"
PreviousSource = str | PathLike[str] | Mapping[str, Any]
_M = TypeVar("_M", bound=BaseModel)


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class EarlierReason(Part):
    """One reason in a previous result. Those of the first release have no dates."""

    rule: str
    item: str | None = None
    deadline: date | None = None
    first_advised: date | None = None


class EarlierAdvice(Part):
    """One recommendation in a previous result. A portfolio's gives its leading rule's `title` in place of `reasons`."""

    subject: str
    action: Action
    priority: Priority
    deadline: date | None
    id: str | None = None
    title: str = ""
    reason: str = ""
    first_advised: date | None = None
    reasons: tuple[EarlierReason, ...] = ()
    supersedes: tuple[EarlierAdvice, ...] = ()


class EarlierFinding(Part):
    assessor: str
    subject: str
    item: str | None = None
    metrics: dict[str, float | str | None] = {}


class EarlierSite(Part):
    name: str
    as_of: date
    currency: str | None = None


class Previous(Part):
    """As much of a result as the next audit needs. The first release did not say whether a loss is a lower bound."""

    format: Literal[1]
    gridaudit: str = ""
    site: EarlierSite
    recommendations: tuple[EarlierAdvice, ...]
    findings: tuple[EarlierFinding, ...] = ()
    expected_loss: float | None = None
    expected_loss_is_lower_bound: bool | None = None
    complete: bool = True

    def advice(self) -> Iterator[EarlierAdvice]:
        for top in self.recommendations:
            yield from (top, *top.supersedes)


def read_previous(source: PreviousSource) -> Previous:
    """The previous result, from a `result.json`, its folder, or its content. Raises `InputError`."""
    if isinstance(source, Mapping):
        return _validated(Previous, source, Origin("previous"))
    path = Path(source)
    return read_result(Previous, path / RESULT if path.is_dir() else path)


def read_result(model: type[_M], path: Path) -> _M:
    # A large site's result is over the limit that is set for a site's own files.
    try:
        content = path.read_bytes() if path.is_file() else None
    except OSError as error:
        raise refusal(f"This file cannot be read: {error.strerror}.", Origin(str(path)), "Check the path.") from None
    if content is None:
        raise refusal("There is no such previous result.", Origin(str(path)), "Check the path.")
    return _validated(model, content.removeprefix(b"\xef\xbb\xbf"), Origin(str(path)))


def _validated(model: type[_M], content: bytes | Mapping[str, Any], origin: Origin) -> _M:
    try:
        return model.model_validate_json(content) if isinstance(content, bytes) else model.model_validate(content)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        fault = f"its '{place}' is absent or not as expected" if place else "it is not JSON, or is cut short"
        fix = "Give the result.json that this command wrote last time, unedited."
        raise refusal(f"This cannot be the previous result: {fault}.", origin, fix) from None


def doubts_about(previous: Previous, site: Site) -> tuple[Problem, ...]:
    """Warnings that a previous result may not fit this site. Raises `InputError` if it cannot be this site's past."""
    then, found = previous.site, []
    subjects = {f.subject for f in previous.findings} | {item.subject for item in previous.advice()}
    subjects.discard(SITE)
    kept = len(subjects & site.by_id.keys())
    few_kept = 2 * kept < len(subjects)
    # An unnamed site is called after its file, which often carries the year.
    renamed = site.heading.name is not None and then.name != site.name
    fix = Text("Check that it is this site's last result.")
    if then.as_of > site.as_of:
        message = Text("The previous result is of {date}, which is after this audit's date.", date=then.as_of)
        found.append(Problem(message, fix=fix))
    if few_kept or renamed:
        message = Text(
            "The previous result seems to be of another site: it is named “{name}”, "
            "and this site has {kept} of its {count} ids.",
            name=then.name,
            kept=kept,
            count=len(subjects),
        )
        found.append(Problem(message, fix=fix, warning=not (few_kept and then.name != site.name)))
    if then.as_of == site.as_of:
        message = Text("The previous result has this audit's own date, so only what changed since that run is shown.")
        found.append(Problem(message, warning=True))
    if not previous.complete:
        message = Text("Part of the previous audit failed, so some advice that is marked new may be older.")
        found.append(Problem(message, warning=True))
    return raise_on_errors(found)
