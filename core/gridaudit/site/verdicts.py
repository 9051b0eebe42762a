"""What the testers themselves concluded."""

from __future__ import annotations

from datetime import date as Date
from typing import Literal, get_args

from gridaudit.site.columns import Row, column

Grade = Literal["pass", "watch", "fail", "emergency"]
GRADES: tuple[Grade, ...] = get_args(Grade)


class Verdict(Row):
    """A tester's conclusion on one test. A verdict column in a sheet of measurements fills this table."""

    table_name = "test_verdicts"
    title = "Test verdicts"
    readings = True

    asset: str = column("Asset", ..., refers_to=("assets",))
    date: Date = column("Date", ...)
    test_name: str = column("Name of the test", ..., help="A later verdict on the same test takes its place.")
    position: str | None = column("Phase, winding or bushing", help="Each has its own history.")
    verdict: str = column("Tester's verdict", ...)
    grade: Grade | None = column("What it means", help="Empty: read from the verdict's words.")
