"""The results that users hold, which can write themselves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from gridaudit.advice.review import Review
from gridaudit.planning.schedule import Schedule
from gridaudit.report.kit.limits import chosen_limits
from gridaudit.report.outputs import audit_data, write_audit


@dataclass(frozen=True, eq=False, repr=False)
class Audit(Review):
    """The result of `audit`. `recommendations` are ranked, the most urgent first."""

    def to_dict(self) -> dict[str, Any]:
        """The content of `result.json`."""
        return audit_data(self, None)

    def write(
        self,
        folder: str | PathLike[str],
        formats: Iterable[str] | None = None,
        *,
        lang: str = "en",
        everything: bool = False,
        appendices: bool = True,
    ) -> list[Path]:
        """Write the reports into `folder`, in the language `lang`, and return their paths.

        `formats` are by default pdf, html, xlsx and json.

        The format `work` is the list for a maintenance system, and `ics` is the calendar of tests.
        With `everything` the PDF and HTML leave nothing to the workbook. Without `appendices` they hold
        only the main part.
        If no PDF can be made on this system, the others are written and `PdfUnavailable` is raised.
        """
        limits = chosen_limits(everything=everything, appendices=appendices)
        return write_audit(self, None, Path(folder), formats, lang, limits)


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Schedule):
    """The result of `plan`."""

    audit: Audit

    def to_dict(self) -> dict[str, Any]:
        """The content of `result.json`."""
        return audit_data(self.audit, self)

    def write(
        self,
        folder: str | PathLike[str],
        formats: Iterable[str] | None = None,
        *,
        lang: str = "en",
        everything: bool = False,
        appendices: bool = True,
    ) -> list[Path]:
        """Write the audit's reports into `folder`, with the plan in them, and return their paths.

        `formats`, `lang`, `everything` and `appendices` are as for `Audit.write`.
        """
        limits = chosen_limits(everything=everything, appendices=appendices)
        return write_audit(self.audit, self, Path(folder), formats, lang, limits)
