"""Finding the table in a file: its sheet, header row, columns and rows."""
