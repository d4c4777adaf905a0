"""What a plan is handed out as. Every format is written from the same `tables`."""

from mdga.exports.files import EXPORTS, Export, write_exports

__all__ = ["EXPORTS", "Export", "write_exports"]
