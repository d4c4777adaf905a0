"""Square tables of distances or durations. They are read row by row, straight into an array."""

from __future__ import annotations

import numpy as np

from mdga.inputs.matrix.doubts import corner_doubts
from mdga.inputs.matrix.frame import find_frame
from mdga.inputs.matrix.values import RowReader
from mdga.inputs.sheet import Sheet
from mdga.inputs.table import Table
from mdga.model.errors import InputError
from mdga.model.tables import Matrix
from mdga.model.wording import counted

_SHOWN_FAULTS = 20


def read_matrix(table: Table, sheet: Sheet) -> None:
    frame = find_frame(sheet, table.kind, table.choices.header_row)
    reader = RowReader(sheet, frame, table.kind, table.choices.decimal)
    values = np.zeros((len(frame.ids), len(frame.ids)))
    for number, row in enumerate(sheet.scan(), start=1):
        if number in frame.origins:
            values[frame.origins[number]] = reader.read(number, row)
        if len(reader.faults) > _SHOWN_FAULTS:
            reader.faults[_SHOWN_FAULTS:] = ["The rest of the file was not checked."]
            break
    if reader.faults:
        raise InputError("\n".join(reader.faults))
    np.fill_diagonal(values, 0.0)
    table.notices += [*frame.notices, *corner_doubts(table.kind, frame.corner)]
    if blocked := int(np.isinf(values).sum()):
        table.notices.append(f"No route is marked for {counted(blocked, 'pair')}.")
    if reader.unit and reader.unit.size != 1:
        target = "km" if table.kind == "distances" else "minutes"
        table.notices.append(f"Converted from {reader.unit.name} to {target}.")
    table.matrix = Matrix(tuple(frame.ids), values)
