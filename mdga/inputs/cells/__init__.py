"""Reading one cell. A parser raises InputError with a sentence about the cell's text."""
