"""`mdga check`: what was understood, and what is wrong."""

from __future__ import annotations

import argparse
from contextlib import closing

from mdga.cli import status
from mdga.cli.input_options import read_inputs
from mdga.cli.progress import ProgressBar
from mdga.cli.settings_options import problem_settings
from mdga.cli.summary import finding_lines, notice_lines, problem_lines
from mdga.cli.terminal import say
from mdga.planning.prepared import open_prepared


def run(args: argparse.Namespace) -> int:
    reading = read_inputs(args)
    say(reading.describe(), *notice_lines(reading), "")
    settings = problem_settings(args, reading.dataset)
    with (
        closing(ProgressBar()) as bar,
        open_prepared(reading.dataset, settings, args.roads, bar) as prepared,
    ):
        lines = [*problem_lines(prepared), *finding_lines(prepared)]
    say(*lines)
    if prepared.findings:
        return status.INCOMPLETE
    say("No problems found.")
    return status.COMPLETE
