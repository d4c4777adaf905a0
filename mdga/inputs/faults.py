"""What can be wrong with a file. A message names its flag last, in brackets: "(--flag X)"."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mdga.model.errors import InputError


@dataclass(frozen=True)
class RowFault:
    row: int
    column: int | None
    message: str
    swapped: bool = False  # Exchanging latitude and longitude would mend it.
    doubt: bool = False  # The position is possible, and the planner may vouch for it.


class Question(InputError):
    """The file can be read in several ways. Each answer is a change to a table's Choices."""

    def __init__(self, message: str, answers: Mapping[str, tuple[str, Mapping[str, Any]]]) -> None:
        super().__init__(message)
        self.answers = answers


def without_flags(message: str) -> str:
    """The message for the app, which has controls in place of flags."""
    return re.sub(r" \(--[a-z][^“”]*?\)(?=[.,;]| or |$)", "", message)


def quoted(text: str) -> str:
    shown = " ".join(text.split())
    return f"“{shown[:57]}...”" if len(shown) > 60 else f"“{shown}”"
