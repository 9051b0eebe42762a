"""How the page says no."""

from __future__ import annotations

from gridaudit.base.text import Text


class Refused(Exception):
    """What was sent changes nothing, for a reason that the user is shown."""

    def __init__(self, why: Text) -> None:
        self.why = why


class Stale(Refused):
    """The form was drawn for another site, so the screen that it stood on may be gone."""


def not_understood() -> Refused:
    return Refused(Text("The page did not understand that. Try again."))
