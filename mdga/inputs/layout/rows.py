"""Leaving out the rows that are not this table's: totals, footnotes and other types."""

from __future__ import annotations

from collections import Counter
from math import isclose

from mdga.inputs.cells.numbers import marks_shown, readings
from mdga.inputs.cells.text import has_digit, key, words
from mdga.inputs.choices import Choices
from mdga.inputs.faults import Question, quoted
from mdga.inputs.layout.columns import POSITION_FIELDS
from mdga.inputs.layout.layout import Layout
from mdga.inputs.layout.vocabulary import CUSTOMER_WORDS, DEPOT_WORDS, TOTAL_WORDS
from mdga.inputs.sheet import Row
from mdga.model.wording import listed

_LAST_ROWS = 5


def select_rows(layout: Layout, choices: Choices, shared: bool) -> None:
    """`shared` says that the same sheet was given for depots and for customers."""
    position = [layout.columns[f] for fs in POSITION_FIELDS for f in fs if f in layout.columns]
    if not layout.sheet.features:
        _drop_footnotes(layout, position)
        _drop_totals(layout, position)
    if layout.kind != "vehicles":
        _select_types(layout, choices.types, shared)
    skipped = layout.drop_rows(lambda number, _: number in choices.skipped_rows)
    _tell(layout, skipped, "Left out as you asked")
    kept = set(layout.numbers)
    layout.faults = [fault for fault in layout.faults if fault.row in kept]


def _tell(layout: Layout, numbers: list[int], what: str) -> None:
    if numbers:
        layout.notices.append(f"{what}: {layout.rows_text(numbers)}.")


def _drop_footnotes(layout: Layout, position: list[int]) -> None:
    notes = set()
    for number, cells in zip(layout.numbers[:0:-1], layout.body[:0:-1], strict=True):
        texts = [cell for cell in cells if cell]
        if len(texts) != 1 or any(has_digit(cells[c]) and readings(cells[c]) for c in position):
            break
        if len(layout.headers) == 1 or (len(texts[0].split()) < 3 and texts[0][0] not in "#*"):
            break  # It may be an id whose other cells were forgotten.
        notes.add(number)
    _tell(layout, layout.drop_rows(lambda number, _: number in notes), "Left out as a footnote")


def _drop_totals(layout: Layout, position: list[int]) -> None:
    """A customer may be called Total, so the word alone is not enough."""
    last_rows = layout.numbers[-_LAST_ROWS:]
    amounts = [layout.columns[f] for f in ("demand", "capacity") if f in layout.columns]

    def is_total(number: int, cells: Row) -> bool:
        placed = any(has_digit(cells[column]) for column in position)
        if placed and number not in last_rows:
            return False
        labels = [set(words(cell)) for cell in cells if cell and not readings(cell)]
        says_total = any(label & TOTAL_WORDS for label in labels)
        says_only_total = any(label and label - {"grand"} <= TOTAL_WORDS for label in labels)
        if placed:
            return says_only_total and all(_is_sum(layout, number, column) for column in position)
        unnamed = bool(position) and not labels and not cells[layout.columns.get("id", 0)]
        if says_only_total or number not in last_rows or not (says_total or unnamed):
            return says_only_total
        return any(_is_sum(layout, number, column) for column in amounts)

    _tell(layout, layout.drop_rows(is_total), "Left out as a total")


def _is_sum(layout: Layout, number: int, column: int) -> bool:
    cells = layout.cells(column)[: layout.numbers.index(number) + 1]
    mark = min(marks_shown(cells), default="point")
    *parts, total = (readings(cell).get(mark, 0.0) for cell in cells)
    return bool(parts) and isclose(sum(parts), total, rel_tol=1e-3)


def holds_both(layout: Layout) -> bool:
    types = set(map(key, set(layout.texts("type"))))
    return bool(types & DEPOT_WORDS and types & CUSTOMER_WORDS)


def _select_types(layout: Layout, chosen: tuple[str, ...] | None, shared: bool) -> None:
    counts = Counter(layout.texts("type"))
    if chosen is None and not shared and not holds_both(layout):
        layout.columns.pop("type", None)  # It is one of the planner's own columns.
        return
    wanted = _own_types(layout, counts) if chosen is None else set(map(key, chosen))
    layout.types = {name: key(name) in wanted for name in counts}
    if "type" not in layout.columns or not any(layout.types.values()):
        raise Question(
            f"{layout.title} does not tell which rows are {layout.kind}. Give each table its own "
            "file or sheet, or add a column “type” that says depot or customer. If it has such a "
            f"column, choose it and its values (--column {layout.kind}.type=NAME "
            f"--types {layout.kind}=VALUE,VALUE).",
            {
                f"{quoted(name)} are {layout.kind}": (layout.kind, {"types": (name,)})
                for name in list(counts)[:4]
                if name
            },
        )
    column = layout.columns["type"]
    layout.drop_rows(lambda _, cells: not layout.types[cells[column]])
    others = [
        f"{count:,} of type {quoted(name)}"
        for name, count in counts.items()
        if not layout.types[name] and key(name) not in DEPOT_WORDS
    ]
    if others and layout.kind == "customers" and chosen is None:
        layout.notices.append(
            f"Left out as neither depots nor customers: {listed(others)}. "
            "To deliver to them, choose the customers' types (--types customers=VALUE,VALUE)."
        )


def _own_types(layout: Layout, counts: Counter[str]) -> set[str]:
    types = set(map(key, counts))
    depots = types & (DEPOT_WORDS | {"d"})
    if layout.kind == "depots":
        return depots
    named = types & CUSTOMER_WORDS
    return named | {""} if named else types - depots
