"""What a circuit supplies, from words in English, Ukrainian or Russian."""

from __future__ import annotations

import re

NEED_AN_RCD = ("wet", "outdoor", "sockets")
# The strictest comes first, so that bathroom lights are wet and not lighting.
_WORDS = {
    "wet": r"\b(?:wet\b|bath|shower|sauna|pool|washroom|ванн|душ(?:\b|[ое]в|[уі]\b)|саун|бас+ейн|санвуз|сануз|лазн)",
    "outdoor": r"\b(?:out(?:door|side)|exterior|garden|yard|вули[цч]|улич|зовнішн|наружн|надвір|подвір|двор[ауео]?\b)",
    "sockets": r"\b(?:socket|outlet|receptacle|розет|штепсел)",
    "lighting": r"\b(?:light|lamp|освітл|освещ|світл|світильн|свет(?:\b|ильн))",
    "distribution": r"\b(?:distribution|riser|submain|стояк|розподіл|распредел|магістрал|магистрал)",
    "fixed": r"\b(?:fixed|cooker|oven|boiler|heater|dishwasher|pump|motor|стаціонар|стационар|плит[аи]|бойлер|насос)",
}
_PATTERNS = {use: re.compile(words) for use, words in _WORDS.items()}


def uses_in(words: str | None) -> list[str]:
    """The strictest first."""
    plain = (words or "").casefold().replace("_", " ")
    return [use for use, pattern in _PATTERNS.items() if pattern.search(plain)]
