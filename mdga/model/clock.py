"""Minutes after midnight, written as a planner reads them."""

from math import isfinite

MINUTES_PER_DAY = 24 * 60


def clock_text(minutes: float) -> str:
    """510 is "08:30", and 1950 is "08:30 +1d". No limit is empty."""
    if not isfinite(minutes):
        return ""
    days, minute = divmod(round(minutes), MINUTES_PER_DAY)
    return f"{minute // 60:02}:{minute % 60:02}" + (f" {days:+}d" if days else "")
