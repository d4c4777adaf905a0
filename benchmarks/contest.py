"""Run several solvers on several instances, and print each result as it comes."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context
from pathlib import Path

from benchmarks.instances import expand, load
from benchmarks.options import add_threads, positive
from benchmarks.printing import gap, gap_text, machine
from benchmarks.runs import MDGA, ORTOOLS, PYVRP, Outcome, Run, perform


def add_contest_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "instances",
        nargs="+",
        help="public files, case folders, folders of those, rounds:SIZE[:SEED], fleet:SIZE[:SEED]",
    )
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=positive(float), default=10, help="for each run (10)")
    limit.add_argument(
        "--iterations", type=positive(int), help="repeatable; each solver's own unit"
    )
    parser.add_argument("--seeds", type=positive(int), default=1, help="use seeds 1 to this (1)")
    parser.add_argument("--jobs", type=positive(int), default=1, help="runs at a time (1)")
    add_threads(parser, default=1)


def hold_contest(options: Namespace, solvers: Sequence[str]) -> list[Outcome]:
    """The outcomes, by instance, then solver, then seed."""
    sources = expand(options.instances)
    for source in sources:
        load(source)  # A bad file should fail now, and not an hour in.
    seconds = None if options.iterations else options.seconds
    runs = [
        Run(source, solver, seed, seconds, options.iterations, options.threads)
        for source in sources
        for solver in solvers
        for seed in range(1, 2 if solver.startswith(ORTOOLS) else options.seeds + 1)
    ]
    peers = [peer for peer in (PYVRP, ORTOOLS) if any(s.startswith(peer) for s in solvers)]
    limit = f"{seconds:g} s" if seconds else f"{options.iterations} iterations"
    print(machine(*peers))
    print(f"{len(runs)} runs of {limit}, {options.jobs} at a time; mdga threads: {options.threads}")
    if any(solver.startswith(MDGA) for solver in solvers):
        from mdga.solvers.search import compile_kernels

        compile_kernels()  # Once here, and not in every job.
    outcomes = {}
    for outcome in _perform_all(runs, options.jobs):
        outcomes[outcome.run] = outcome
        print(_line(outcome), flush=True)
    return [outcomes[run] for run in runs]


def mdga_failed(outcomes: Sequence[Outcome]) -> bool:
    return any(each.run.solver.startswith(MDGA) and each.cost is None for each in outcomes)


def _perform_all(runs: Sequence[Run], jobs: int) -> Iterator[Outcome]:
    pool = ProcessPoolExecutor(jobs, get_context("spawn"))
    try:
        started = {pool.submit(perform, run): run for run in runs}
        for finished in as_completed(started):
            if error := finished.exception():  # One crash must not cost the other results.
                yield Outcome(started[finished], remark=f"crashed: {error!r}")
            else:
                yield finished.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _line(outcome: Outcome) -> str:
    run, result = outcome.run, outcome.remark
    if outcome.cost is not None:
        above = gap_text(gap(outcome.cost, outcome.reference)) if outcome.reference else ""
        result = f"{outcome.cost:14,.2f} {above:>9}"
    name = Path(run.source).name
    return f"{name:16} {run.solver:12} seed {run.seed} {outcome.seconds:6.1f} s {result}"
