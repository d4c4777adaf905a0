"""A case: a folder of planar CSV tables, with its rates and reference cost in case.json."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

from mdga.model.errors import InputError
from mdga.model.rates import Rates

_TABLES = ("depots", "customers", "vehicles", "distances", "durations")


@dataclass(frozen=True)
class Case:
    tables: dict[str, Path]
    rates: Rates
    reference: float | None


def is_case(folder: Path) -> bool:
    return (folder / "case.json").is_file()


def read_case(folder: Path) -> Case:
    try:
        facts = json.loads((folder / "case.json").read_text(encoding="utf-8"))
        rates = Rates(*map(float, facts["rates"]))
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f'{folder} needs a case.json like {{"rates": [0, 1, 1]}}.') from error
    tables = {name: file for name in _TABLES if (file := folder / f"{name}.csv").exists()}
    return Case(tables, rates, facts.get("reference"))
