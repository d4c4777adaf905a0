"""Counts, lists and amounts, as a planner reads them in a message."""

from __future__ import annotations

from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def listed(items: Iterable[object], most: int = 6, *, joint: str = "and") -> str:
    """Such as "A, B and C", or "A, B, C, D, E and 12 more"."""
    texts = [str(item) for item in items]
    if len(texts) > most:
        texts[most - 1 :] = [f"{len(texts) - most + 1:,} more"]
    return f" {joint} ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def amount(value: float, unit: str = "") -> str:
    return f"{round(value, 8):,.10g} {unit}".rstrip()
