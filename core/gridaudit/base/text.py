"""Sentences whose language and number format are chosen when they are shown."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

PLACEHOLDER = re.compile(r"\{([\w.]+)(:%|:names)?\}")
WORD = re.compile("[a-z_]{2,}")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Text:
    """A sentence whose language and number format are chosen when it is shown.

    `template` is English, and `values` fill its `{name}` places. `{name:%}` shows a share as a percentage.

    `{name:names}` lists columns, settings or parameters: by their names in English, and by their labels otherwise.
    The template is translated. Values never are, unless they are `Text` too, so users' words stay as typed.
    """

    __slots__ = ("_english", "template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values
        self._english = None if values else template

    def __str__(self) -> str:
        if self._english is None:
            self._english = ENGLISH._fill(self, 3)
        return self._english

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash(self.template)


class Worded(str):
    """A message that programs hold as an English string, and that `Language.label` can still translate."""

    text: Text


def worded(template: str, /, **values: object) -> Worded:
    text = Text(template, **values)
    message = Worded(text)
    message.text = text
    return message


class Language:
    """Turns values into words and figures for one reader."""

    def __init__(
        self,
        code: str = "en",
        catalogue: Mapping[str, str] | None = None,
        *,
        decimal_mark: str = ".",
        group_mark: str = ",",
        date_pattern: str = "%Y-%m-%d",
        labels: Mapping[str, str] | None = None,
    ) -> None:
        """`labels` has the English label of each column, setting and parameter, for a reader who is shown no names."""
        self._labels = labels or {}
        self.code = code
        self._catalogue = catalogue or {}
        self._marks = str.maketrans({".": decimal_mark, ",": group_mark, "-": "−"})
        self._date_pattern = date_pattern
        self._decimal_mark = decimal_mark
        self._number = lru_cache(maxsize=8192)(self._written)

    def label(self, label: str | Text) -> str:
        """Translate a declared label, such as a column's or a metric's."""
        if isinstance(label, Worded):
            label = label.text
        elif not isinstance(label, Text):
            return self._catalogue.get(label, label)
        return self._fill(label, 3) if label.values else self._catalogue.get(label.template, label.template)

    def show(self, value: object, digits: int = 3) -> str:
        """Any value as the reader should see it. Plain strings are shown as they are."""
        match value:
            case float():
                return self._number(value, digits)
            case str():
                return self._fill(value.text, digits) if isinstance(value, Worded) else value
            case Text():
                return self._fill(value, digits)
            case None:
                return "–"
            case bool():
                return self.show(Text("yes") if value else Text("no"))
            case int():
                return self.number(value, digits)
            case date():
                return value.strftime(self._date_pattern)
            case list() | tuple():
                has_commas = self._decimal_mark == "," and any(isinstance(member, float) for member in value)
                return ("; " if has_commas else ", ").join(self.show(member, digits) for member in value)
        return str(value)

    def number(self, value: float, digits: int = 3) -> str:
        """`digits` significant figures, but whole units are never rounded away."""
        return self._number(value, digits)

    def _written(self, value: float, digits: int) -> str:
        if math.isinf(value):
            return "∞"
        if self._decimal_mark == "," and 1900 <= value <= 2100 and value == int(value):
            return str(int(value))  # it may be a year, and four digits need no space anyway
        if value != 0 and not 1e-4 <= abs(value) < 1e15:
            mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
            power = str(int(exponent)).translate(_SUPERSCRIPTS)
            return f"{self.number(float(mantissa), digits)}·10{power}"
        if abs(value) >= 10 ** (digits - 1) and abs(value % 1 - 0.5) > 0.1 and abs(value) < 1e12:
            return f"{round(value):,}".translate(self._marks)  # most sums of money, and far from a half
        if abs(value) >= 10 ** (digits - 1) or value == 0:
            digits = len(str(int(abs(value))))
        # Halves go up, as on a calculator. Fifteen digits drop binary noise first.
        rounding = Context(_digits_for(value, digits), ROUND_HALF_UP)
        return f"{Decimal(f'{value or 0:.15g}').normalize(rounding):,f}".translate(self._marks)

    def formula(self, formula: str) -> str:
        """A formula's own constants and separators, in this language's form."""
        return formula.replace(",", ";").replace(".", ",") if self._decimal_mark == "," else formula

    def symbol(self, name: str) -> str:
        """A formula's symbol. One that is a word has an entry in braces in the catalogue."""
        word = name.rstrip("0123456789")
        return self.label(f"{{{word}}}").strip("{}") + name[len(word) :] if WORD.fullmatch(word) else name

    def unit(self, unit: str, currency: str | None) -> str:
        """A declared unit; `money` stands for the site's currency."""
        if unit == "money":
            return self.show(currency_words(currency))
        if unit.startswith("money/"):
            return f"{self.unit('money', currency)}/{self.label(unit.removeprefix('money/'))}"
        return self.label(unit)

    def _labelled(self, names: object) -> str:
        listed = map(str, names if isinstance(names, list | tuple) else [names])
        return "; ".join(dict.fromkeys(self.label(self._labels.get(name, name)) for name in listed))

    def _fill(self, text: Text, digits: int) -> str:
        whole, places = _split(self._catalogue.get(text.template, text.template))
        values = text.values
        for name, form, after in places:
            if name not in values:
                shown = f"{{{name}{form or ''}}}"
            elif form == ":names" and self._labels:
                shown = self._labelled(values[name])
            elif type(value := values[name]) is str:
                shown = value
            elif type(value) is float and not form:
                shown = self._number(value, digits)
            elif form == ":%" and isinstance(value, int | float):
                shown = f"{self.number(100 * value, _digits_for(value, digits))}\N{NO-BREAK SPACE}%"
            elif isinstance(value, Text) and after.startswith("."):
                shown = self._fill(value, digits).removesuffix(".")
            else:
                shown = self.show(value, digits)
            whole += shown + after
        return whole


@lru_cache(maxsize=4096)
def _split(template: str) -> tuple[str, list[tuple[str, str | None, str]]]:
    """The words before the first place; then each place's name, its form if any, and the words after it."""
    start, *rest = PLACEHOLDER.split(template)
    return start, list(zip(rest[::3], rest[1::3], rest[2::3], strict=True))


def currency_code(typed: str | None) -> str | None:
    if typed and typed.casefold().rstrip(".") in ("грн", "гривня", "₴"):
        return "UAH"
    return typed.upper() if typed and re.fullmatch("[A-Za-z]{3}", typed) else typed


def currency_words(currency: str | None) -> Text | str:
    return Text("UAH") if currency == "UAH" else currency or Text("currency units")


def _digits_for(share: float, digits: int) -> int:
    """An availability of 0.99995 must not read as 1."""
    return min(12, max(digits, 1 - math.floor(math.log10(1 - share)))) if 0.9 < share < 1 else digits


ENGLISH = Language()


def as_text_of(message: str | Text) -> Text:
    """One of our own messages, to stand inside another."""
    return message.text if isinstance(message, Worded) else Text(message) if isinstance(message, str) else message
