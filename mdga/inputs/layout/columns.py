"""Which column holds which field."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from mdga.inputs.cells.numbers import readings
from mdga.inputs.cells.positions import looks_like_pair
from mdga.inputs.cells.text import has_digit, key
from mdga.inputs.cells.times import looks_like_time
from mdga.inputs.faults import Question, quoted
from mdga.inputs.layout.headers import PARTIAL, header_unit, meaning_of, names_addresses
from mdga.inputs.layout.layout import Layout
from mdga.inputs.layout.vocabulary import LABELS, SPELLINGS
from mdga.inputs.sheet import column_letter
from mdga.model.errors import InputError
from mdga.model.wording import listed

POSITION_FIELDS = (("lon", "lat"), ("x", "y"), ("point",))
_TEXT_FIELDS = ("id", "name", "type", "depot", "priority")
_SAMPLE = 200
_DOUBTFUL = 3  # From this rank on, a header could well mean something else.
_EMPTY = 100  # Added to the rank of a column with nothing in it.


def match_columns(layout: Layout, chosen: Mapping[str, str]) -> None:
    """Fill in `layout.columns`. What can be matched is there even if this raises."""
    for field, name in chosen.items():
        if field not in SPELLINGS[layout.kind]:
            fields = listed(SPELLINGS[layout.kind], 20)
            raise InputError(f"{layout.kind.capitalize()} have no {field}. Choose from {fields}.")
        if name:
            layout.columns[field] = _named_column(layout, name)
    candidates = _by_header(layout) if layout.header_row else _by_content(layout)
    taken = set(layout.columns.values())
    rivals = {}
    for field, ranked in candidates.items():
        free = sorted((rank, column) for rank, column in ranked if column not in taken)
        if free and field not in chosen:
            layout.columns[field] = free[0][1]
            if field in ("demand", "capacity", "count") and free[0][0] % _EMPTY >= _DOUBTFUL:
                layout.notices.append(
                    f"{layout.label(free[0][1])} is taken for the {field}. If it is not, choose "
                    f"the column (--column {layout.kind}.{field}=NAME)."
                )
            if field in ("earliest", "latest", "window") and free[0][0] >= 2:
                _doubt_plain_numbers(layout, field)
            rivals[field] = [column for rank, column in free if rank == free[0][0]]
    _keep_one_position(layout, chosen)
    _require_whole_angles(layout, chosen)
    for field, columns in rivals.items():
        if len(columns) > 1 and field in layout.columns and field not in ("id", "name", "type"):
            _ask_which(layout, field, columns)
    _require_essentials(layout)


def _doubt_plain_numbers(layout: Layout, field: str) -> None:
    """Numbers under "To" or "Slot" could be accounts or bays as well as times."""
    sample = _sample(layout, layout.columns[field])
    if sample and all(map(str.isdecimal, sample)):
        layout.notices.append(
            f"{layout.label(layout.columns[field])} is taken for the time window. If it is not, "
            f"use no such column (--column {layout.kind}.{field}=)."
        )


def _named_column(layout: Layout, name: str) -> int:
    letters = [column_letter(index) for index in range(len(layout.headers))]
    if name.startswith("$") and name[1:] in letters:  # A letter, even if a header reads the same.
        return letters.index(name[1:])
    for names, wanted in ((layout.headers, name), ([*map(key, layout.headers)], key(name))):
        if wanted and wanted in names:
            return names.index(wanted)
    if name.upper() in letters:
        return letters.index(name.upper())
    raise InputError(f"{layout.title} has no column {quoted(name)}. It has {_headers(layout)}.")


def _headers(layout: Layout) -> str:
    return listed(map(layout.label, range(len(layout.headers))), 15)


def _sample(layout: Layout, column: int) -> list[str]:
    return [cells[column] for cells in layout.body[:_SAMPLE] if cells[column]]


def _by_header(layout: Layout) -> dict[str, list[tuple[float, int]]]:
    candidates = defaultdict(list)
    for column, header in enumerate(layout.headers):
        meaning, sample = meaning_of(header, layout.kind), _sample(layout, column)
        if meaning is None:
            continue
        field, rank = meaning
        if layout.kind == "vehicles" and key(header) == "nombre" and all(map(readings, sample)):
            field, rank = "count", _DOUBTFUL  # A name in Spanish, but a number in French.
        if field == "point" and not (layout.sheet.features and column == 0):
            if not any(map(looks_like_pair, sample)):
                continue
        elif field == "id" and rank > 0:
            ids = layout.cells(column)
            rank += 0 if all(ids) and len(set(ids)) == len(ids) else PARTIAL
        elif field in ("earliest", "latest", "window") and rank >= 2:
            if 2 * sum(map(looks_like_time, sample)) < len(sample):  # "From" may be an address.
                continue
        elif field not in (*_TEXT_FIELDS, "point") and sample and not any(map(has_digit, sample)):
            is_certain = rank == 0 and field != "service"  # "Service" may be "Express".
            if not is_certain:
                continue
        candidates[field].append((rank if any(layout.cells(column)) else rank + _EMPTY, column))
    names = sorted(candidates.get("name", ()))
    if "id" not in candidates and len(names) > 1 and 1 <= names[1][0] < PARTIAL:
        candidates["id"] = names[1:2]  # "Customer" beside "Name" holds the id.
    if not any(field in candidates for fields in POSITION_FIELDS for field in fields):
        candidates.update(_pair_columns(layout))
    return candidates


def _pair_columns(layout: Layout) -> dict[str, list[tuple[float, int]]]:
    samples = {column: _sample(layout, column)[:10] for column in range(len(layout.headers))}
    pairs = [(0.0, c) for c, cells in samples.items() if cells and all(map(looks_like_pair, cells))]
    return {"point": pairs} if pairs and layout.kind != "vehicles" else {}


def _by_content(layout: Layout) -> dict[str, list[tuple[float, int]]]:
    """With no header, the documented order is expected: id, name, coordinates, amount."""
    if layout.kind == "vehicles":
        return {}
    samples = {c: cells for c in range(len(layout.headers)) if (cells := _sample(layout, c))}
    numeric = [c for c, cells in samples.items() if 2 * sum(map(_is_number, cells)) > len(cells)]
    found = _pair_columns(layout)
    if numeric[:1] == [min(samples, default=0)] and len(numeric) > (0 if found else 2):
        first = samples[numeric[0]]
        if all(map(str.isdecimal, first)) and len(set(first)) == len(first):
            numeric.pop(0)
    position = [column for _, column in found.get("point", [])]
    if not found and len(numeric) >= 2:
        position, numeric = numeric[:2], numeric[2:]
        found = {"x": [(0, position[0])], "y": [(0, position[1])]}
    before = [column for column in samples if column < min(position, default=0)]
    for field, column in zip(("id", "name"), before, strict=False):
        found[field] = [(0, column)]
    found["demand" if layout.kind == "customers" else "capacity"] = [(0, c) for c in numeric]
    return found


def _is_number(text: str) -> bool:
    return bool(readings(text)) or "°" in text


def _keep_one_position(layout: Layout, chosen: Mapping[str, str]) -> None:
    complete = [fields for fields in POSITION_FIELDS if set(fields) <= set(layout.columns)]
    if not complete:
        return

    def preference(fields: tuple[str, ...]) -> tuple[bool, ...]:
        column = layout.columns[fields[0]]
        own_geometry = layout.sheet.features and column == 0
        meaning = meaning_of(layout.headers[column], layout.kind)
        is_sure = meaning is not None and meaning.rank < 1  # "Länge" may be a parcel's length.
        return any(map(chosen.get, fields)), any(layout.cells(column)), own_geometry, is_sure

    best = max(complete, key=preference)
    for field in {field for fields in POSITION_FIELDS for field in fields} - set(best):
        layout.columns.pop(field, None)


def _require_whole_angles(layout: Layout, chosen: Mapping[str, str]) -> None:
    for field in ("lat", "lon"):
        if field in layout.columns and field not in chosen:
            column = layout.columns[field]
            unit = header_unit(layout.headers[column])
            if unit and unit.name == "min" and all(map(readings, _sample(layout, column))):
                raise InputError(
                    f"{layout.title}: {layout.label(column)} holds only a part of the "
                    f"{LABELS[field].lower()}. Put each coordinate into one cell, as 52.3702 or "
                    f"52°22'13\"N, and choose its column (--column {layout.kind}.{field}=NAME)."
                )


def _ask_which(layout: Layout, field: str, columns: list[int]) -> None:
    if all(layout.cells(column) == layout.cells(columns[0]) for column in columns):
        return
    del layout.columns[field]
    raise Question(
        f"{layout.title}: the {LABELS[field].lower()} could be in "
        f"{' or '.join(map(layout.label, columns[:6]))}. "
        f"Choose the column (--column {layout.kind}.{field}=NAME).",
        {
            f"Use {layout.label(c)}": (layout.kind, {"columns": {field: f"${column_letter(c)}"}})
            for c in columns[:6]
        },
    )


def _require_essentials(layout: Layout) -> None:
    kind, title = layout.kind, layout.title
    if kind == "vehicles":
        if set(layout.columns) <= {"id"}:
            raise InputError(
                f"{title} has no column for the vehicles' capacity, count or depot. It has "
                f"{_headers(layout)}. Choose the columns (--column vehicles.capacity=NAME)."
            )
        return
    if any(set(fields) <= set(layout.columns) for fields in POSITION_FIELDS):
        return
    remedy = f"choose their columns (--column {kind}.lon=NAME --column {kind}.lat=NAME)."
    has_half = any(field in layout.columns for fields in POSITION_FIELDS for field in fields)
    if not has_half and names_addresses(layout.headers):
        raise InputError(
            f"{title} has addresses but no coordinates, and mdga does not look addresses up. "
            f"Add latitude and longitude with a geocoding service. If it has them, {remedy}"
        )
    raise InputError(
        f"{title} needs coordinates: lon and lat, or x and y. Its columns are {_headers(layout)}. "
        f"Add the coordinates, or {remedy}"
    )
