"""Find which first-solution strategy serves OR-Tools best on a kind of problem."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from benchmarks.contest import add_contest_options, hold_contest
from benchmarks.gaps import gap_tables
from benchmarks.peers.with_ortools import STRATEGIES
from benchmarks.runs import ORTOOLS


def add_options(parser: ArgumentParser) -> None:
    add_contest_options(parser)
    parser.add_argument("--strategies", nargs="+", choices=STRATEGIES, default=STRATEGIES)


def run(options: Namespace) -> int:
    solvers = [f"{ORTOOLS}:{name}" for name in dict.fromkeys(options.strategies)]
    print(gap_tables(hold_contest(options, solvers)).replace(f"{ORTOOLS}:", ""))
    return 0
