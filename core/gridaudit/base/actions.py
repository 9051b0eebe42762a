"""What advice and work can be, and how urgent."""

from __future__ import annotations

from typing import Literal, get_args

Action = Literal["replace", "upgrade_protection", "repair", "test", "monitor", "verify_data"]
Priority = Literal["critical", "high", "medium", "low"]
ACTIONS: tuple[Action, ...] = get_args(Action)
PRIORITIES: tuple[Priority, ...] = get_args(Priority)
# The actions that a plan can buy, as against checks.
WORK: tuple[Action, ...] = ("replace", "repair", "upgrade_protection")
URGENT: tuple[Priority, ...] = ("critical", "high")
