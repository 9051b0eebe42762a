"""What was set aside, and may hide a danger."""

from __future__ import annotations

from typing import NamedTuple

from gridaudit.base.problems import Problem, shorten
from gridaudit.base.text import Text, as_text_of


class Alarm(NamedTuple):
    """`subject` is the asset that it may concern, if that is known."""

    subject: str | None
    text: Text

    @classmethod
    def of(cls, problem: Problem, subject: str | None = None) -> Alarm:
        return cls(subject, Text("{problem} Any danger in it is missed.", problem=in_words(problem)))


def in_words(problem: Problem) -> Text:
    """A problem with its place, as a sentence that can be translated."""
    place: list[Text | str] = [problem.origin.of(problem.column).text()] if problem.origin else []
    place += [Text("column {heading}", heading=problem.heading)] if problem.column else []
    place += [f"“{shorten(problem.value, 40)}”"] if problem.value is not None else []
    return (
        Text("{place}: {message}", place=place, message=as_text_of(problem.message))
        if place
        else as_text_of(problem.message)
    )
