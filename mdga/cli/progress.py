"""A progress bar on a terminal. In a log, each stage is named once."""

from __future__ import annotations

import sys
from typing import Any

from mdga.cli.terminal import inert, warn
from mdga.solvers.control import Progress

_LAYOUT = "{desc} {percentage:3.0f}% |{bar}| {elapsed}{postfix}"


class ProgressBar:
    def __init__(self) -> None:
        self._stage: str | None = None
        self._bar: Any = None

    def __call__(self, progress: Progress) -> None:
        if progress.stage != self._stage:
            self._begin(progress.stage)
        if self._bar is None:
            return
        if progress.cost is not None:
            unserved = f", {progress.unserved:,} unserved" if progress.unserved else ""
            self._bar.set_postfix_str(f"cost {progress.cost:,.2f}{unserved}", refresh=False)
        self._bar.update(round(1000 * min(max(progress.fraction, 0), 1)) - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._stage = self._bar = None

    def _begin(self, stage: str) -> None:
        self.close()
        self._stage = stage
        if not sys.stderr.isatty():
            warn(f"{stage} ...")
            return
        from tqdm import tqdm

        self._bar = tqdm(desc=inert(stage), total=1000, bar_format=_LAYOUT, leave=False, miniters=0)
