"""The command's exit codes."""

COMPLETE = 0
INCOMPLETE = 1  # Some customers are not served, or cannot be.
REFUSED = 2  # Bad input, or no road distances.
INTERNAL_FAULT = 3
INTERRUPTED = 130  # Before there was a plan.
