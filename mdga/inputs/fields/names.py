"""Ids, references to depots, and the planner's own columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from mdga.inputs.cells.text import words
from mdga.inputs.faults import quoted
from mdga.inputs.fields.amounts import parse_column
from mdga.inputs.layout.layout import Layout
from mdga.inputs.sheet import column_letter
from mdga.model.errors import InputError
from mdga.model.tables import Depot
from mdga.model.wording import counted, listed


def read_ids(layout: Layout, places: Sequence[object]) -> tuple[list[str], dict[str, str]]:
    """Unique ids, and the typed id behind each one that was made for a repeat.

    `places` has each row's position or, for vehicles, its depot.
    """
    if "id" not in layout.columns:
        return _made_up_ids(layout), {}
    ids = [" ".join(text.split()) for text in layout.texts("id")]
    taken, orders = set(ids), Counter[str]()
    first_index: dict[str, int] = {}
    originals = {}
    for index, typed in enumerate(list(ids)):
        first = first_index.setdefault(typed, index)
        if not typed:
            layout.fault(index, "id", "The id is empty. Type one.")
        elif first == index:
            continue
        elif _may_repeat(layout, places, first, index):
            while ids[index] in taken:
                orders[typed] += 1
                ids[index] = f"{typed} ({orders[typed] + 1})"
            taken.add(ids[index])
            originals[ids[index]] = typed
        else:
            layout.fault(
                index,
                "id",
                f"{quoted(typed)} is a duplicate of the id in {layout.row_word} "
                f"{layout.numbers[first]}. Give each its own id, or use no id column "
                f"(--column {layout.kind}.id=).",
            )
    examples = listed(map(quoted, originals), 4)
    if originals and layout.kind == "vehicles":
        layout.notices.append(f"A type that comes again at another depot is numbered: {examples}.")
    elif originals:
        layout.notices.append(
            f"Rows that repeat an id at the same place are read as "
            f"{counted(len(originals), 'further order')}: {examples}."
        )
    return ids, originals


def _may_repeat(layout: Layout, places: Sequence[object], first: int, index: int) -> bool:
    if layout.kind == "vehicles":  # "Van" may stand at each depot, but an id names one row.
        is_type = "id" not in words(layout.headers[layout.columns["id"]])
        return is_type and places[first] != places[index]
    # A row that repeats another in every cell is more likely pasted twice.
    same_place = layout.kind == "customers" and places[first] == places[index]
    return same_place and layout.body[first] != layout.body[index]


def _made_up_ids(layout: Layout) -> list[str]:
    names = [" ".join(text.split()) for text in layout.texts("name")]
    if all(names) and len(set(names)) == len(names):
        layout.notices.append("There is no id column, so the names serve as ids.")
        return names
    letter = layout.kind[0].upper()
    layout.notices.append(f"There is no id column, so rows are called {letter}1, {letter}2, ...")
    return [f"{letter}{number}" for number in range(1, len(names) + 1)]


def read_depot_references(layout: Layout, depots: Sequence[Depot] | None) -> list[str | None]:
    """A depot may be given by its id or by its name, in any letter case."""
    known: dict[str, set[str]] = {}
    for depot in depots or ():
        for name in (depot.id, depot.name):
            known.setdefault(name.casefold(), set()).add(depot.id)
    ids = {depot.id: None for depot in depots or ()}

    def parse(text: str) -> str | None:
        if depots is None or not text or text in ids:
            return str(text) or None
        matches = known.get(text.casefold(), set())
        if len(matches) != 1:
            raise InputError(
                f"There is no depot {quoted(text)}. Type one of {listed(ids)}, or leave it empty."
            )
        return next(iter(matches))

    return parse_column(layout, "depot", parse, None)


def extra_columns(layout: Layout) -> dict[str, int]:
    """The columns that hold something and are not used, under names that differ."""
    extras: dict[str, int] = {}
    for column, header in enumerate(layout.headers):
        is_geometry = layout.sheet.features and column == 0
        if column not in layout.columns.values() and not is_geometry and any(layout.cells(column)):
            name, letter = " ".join(header.split()), column_letter(column)
            extras[f"{name} ({letter})" if name in extras else name or f"Column {letter}"] = column
    return extras
