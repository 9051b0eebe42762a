"""What the server asks of the worker."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple


class Question(NamedTuple):
    """One screen of the site in `folder`, with the arguments in its address.

    `revision` differs whenever the folder does. A new count of `reloads` has a linked site's originals copied again.
    After the user has cancelled it, no plan is made until `is_planning` again.
    """

    step: str
    arguments: Mapping[str, str]
    lang: str
    folder: Path
    revision: str
    reloads: int
    today: date
    is_planning: bool = True
