"""Options that several commands share."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from math import inf


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not 0 < (value := kind(text)) < inf:
            raise ArgumentTypeError(f"{text} is not above 0")
        return value

    return number


def add_threads(parser: ArgumentParser, default: int) -> None:
    parser.add_argument(
        "--threads", type=positive(int), default=default, help=f"mdga's ({default})"
    )
