"""All-day events as an iCalendar file (RFC 5545)."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date, timedelta

_LINE_OCTETS = 75
# Day, UID, summary, description and place.
Event = tuple[date, str, str, str, str]


def as_calendar(events: Iterable[Event], dated: date) -> bytes:
    # A calendar needs at least one component, and this one keeps a list with no events valid.
    zone = ["TZID:UTC", "BEGIN:STANDARD", "DTSTART:19700101T000000", "TZOFFSETFROM:+0000", "TZOFFSETTO:+0000"]
    empty = ["BEGIN:VTIMEZONE", *zone, "END:STANDARD", "END:VTIMEZONE"]
    body = [line for event in events for line in _lines(event, dated)] or empty
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//gridaudit//tests//EN", *body, "END:VCALENDAR"]
    return b"".join(map(_folded, lines))


def _lines(event: Event, dated: date) -> list[str]:
    day, uid, summary, description, place = event
    return [
        "BEGIN:VEVENT",
        f"UID:{_escaped(uid)}",
        f"DTSTAMP:{dated:%Y%m%d}T000000Z",
        f"SEQUENCE:{dated.toordinal()}",  # so that a later audit's event replaces the earlier one
        f"DTSTART;VALUE=DATE:{day:%Y%m%d}",
        f"DTEND;VALUE=DATE:{day + timedelta(days=1):%Y%m%d}",  # without it, some calendars show an instant
        f"SUMMARY:{_escaped(summary)}",
        *([f"DESCRIPTION:{_escaped(description)}"] if description else []),
        f"LOCATION:{_escaped(place)}",
        "TRANSP:TRANSPARENT",
        "END:VEVENT",
    ]


def _escaped(text: str) -> str:
    one_line = "\\n".join(re.sub(r"[\\;,]", r"\\\g<0>", text).splitlines())
    return re.sub(r"[\x00-\x1f\x7f]", " ", one_line)


def _folded(line: str) -> bytes:
    """Lines are measured in octets, and never broken inside a character."""
    parts = [b""]
    for character in map(str.encode, line):
        if len(parts[-1]) + len(character) > _LINE_OCTETS:
            parts.append(b" ")
        parts[-1] += character
    return b"\r\n".join(parts) + b"\r\n"
