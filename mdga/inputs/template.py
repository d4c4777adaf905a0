"""A workbook for planners to fill in."""

from __future__ import annotations

import io

_SHEETS: dict[str, list[list[object]]] = {
    "Depots": [
        ["id", "name", "lat", "lon", "capacity [t]", "earliest", "latest"],
        ["D1", "Utrecht", 52.0907, 5.1214, 6, "06:00", "20:00"],
        ["D2", "Rotterdam", 51.9244, 4.4777, 5, "06:00", "20:00"],
    ],
    "Customers": [
        ["id", "name", "lat", "lon", "demand [t]", "service [min]", "earliest", "latest"],
        ["C1", "Example in Gouda", 52.0115, 4.7105, 1.5, 10, "08:00", "12:00"],
        ["C2", "Example in Delft", 52.0116, 4.3571, 2, 15],
        ["C3", "Example in Amersfoort", 52.1561, 5.3878, 0.8, 10, "13:00", "17:00"],
    ],
    "Vehicles": [
        ["id", "depot", "count", "capacity [t]", "max_duration [min]", "fixed_cost"],
    ],
    "Help": [
        ["What", "How"],
        ["Examples", "Replace the example rows with your own."],
        ["lat, lon", "Decimal degrees. They are the only columns that you must fill in."],
        ["Units", "Change [t] to [kg] in a header if that is what you have."],
        ["Limits", "An empty capacity, time or duration means no limit."],
        ["earliest, latest", "When service may start, such as 08:30."],
        ["Vehicles", "Optional. Without any, each depot drives one round."],
        ["Vehicles: depot", "A depot's id. Leave it empty to let mdga place the vehicles."],
        ["More columns", "Customers may have priority (higher goes first) and depot (a pin)."],
        ["Your own columns", "Add any. They come back beside the stops in the exports."],
    ],
}


def template_workbook() -> bytes:
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#e3f1f2"})
        text = book.add_format({"num_format": "@"})  # Keeps the zeros of an id such as 007.
        for name, rows in _SHEETS.items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, 0, 18, text)
            sheet.set_column(1, 1, 70 if name == "Help" else 24, text)
            sheet.set_column(2, 12, 17)
            sheet.freeze_panes(1, 0)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row, None if number else heading)
    return output.getvalue()
