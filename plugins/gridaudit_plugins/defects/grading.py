"""A defect's severity from its words, where they are plain."""

import re
from functools import cache
from pathlib import Path

import yaml


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    lists = yaml.safe_load(Path(__file__).with_name("severity_words.yaml").read_text(encoding="utf-8"))
    return {name: re.compile(rf"(?<!\w)(?:{'|'.join(words)})") for name, words in lists.items()}


def _telling_words(defect: str) -> str:
    return _patterns()["harmless"].sub(" ", " ".join(defect.casefold().replace("’", "'").split()))


def is_plainly_grave(defect: str) -> bool:
    """Such as smoke, or a standby set that will not start."""
    return any(_patterns()[name].search(_telling_words(defect)) for name in ("critical", "grave"))


def severity_of(defect: str, planned: str) -> str | None:
    """The gravest that its words suggest. A defect is minor only if each of its clauses is.

    One whose words are not plain is of medium severity if the log puts its remedy off to routine work.
    """
    patterns = _patterns()
    words = _telling_words(defect)
    if patterns["critical"].search(words):
        return "critical"
    if patterns["grave"].search(words) or patterns["high"].search(words):
        return "high"
    sentences = [own for own in re.split(r";|\.\s|\s(?:and|і|та|и)\s", words) if re.search(r"[^\W\d]{4}", own)]
    if sentences and all(patterns["low"].search(own) for own in sentences):
        return "low"
    return "medium" if patterns["put_off"].search(planned.casefold()) else None
