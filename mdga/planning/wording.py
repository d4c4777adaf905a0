"""The wording of messages, for the app."""

from mdga.model.wording import amount, counted, listed

__all__ = ["amount", "counted", "listed"]
