"""Wall time and peak memory of the whole `mdga` process, as a planner meets them. Needs Unix."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import sysconfig
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from benchmarks.case_folder import Case, read_case
from benchmarks.options import add_threads, positive
from benchmarks.printing import gap, gap_text, machine, markdown_table
from mdga.bundled import bundled_path
from mdga.model.errors import MdgaError
from mdga.model.rates import LOAD_TIMES_DISTANCE
from mdga.solvers.control import available_cores

_BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024
_REPEATS = 3  # Of the short measurements, whose median counts.


@dataclass(frozen=True, order=True)
class Usage:
    seconds: float
    megabytes: float
    result: str = ""


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("cases", nargs="*", type=Path, help="case folders, the smallest first")
    parser.add_argument("--seconds", type=positive(float), default=40, help="for each case (40)")
    parser.add_argument("--coverage", default="auto", help="passed to mdga solve (auto)")
    parser.add_argument("--no-cold", action="store_true", help="skip the run with an empty cache")
    add_threads(parser, default=available_cores())


def run(options: Namespace) -> int:
    cases = {folder.resolve().name: read_case(folder) for folder in options.cases}
    print(machine(), flush=True)
    rows = []
    for work, usage in _measurements(cases, options):
        rows.append([work, f"{usage.seconds:.2f} s", f"{usage.megabytes:,.0f} MB", usage.result])
        print("  ".join(rows[-1]), flush=True)
    print("\n" + markdown_table(["Work", "Wall time", "Peak memory", "Result"], rows))
    return 0


def _measurements(cases: dict[str, Case], options: Namespace) -> Iterator[tuple[str, Usage]]:
    sample = bundled_path("sample_data") / "paper"
    tables = {name: sample / f"{name}.csv" for name in ("depots", "customers")}
    small = Case(tables, LOAD_TIMES_DISTANCE, None)
    common = ["--threads", str(options.threads), "--coverage", options.coverage]

    yield "`mdga --help`", _median([_run_mdga(["--help"]) for _ in range(_REPEATS)])
    if not options.no_cold:
        with TemporaryDirectory() as cache:
            cold = _solve(small, ["--iterations", "1", *common], MDGA_CACHE=cache)
        yield "First run after installing: compile, and plan 40 customers", cold
    _solve(small, ["--iterations", "1", *common])  # Fills the usual cache.
    quick = [_solve(small, ["--seconds", "1", *common]) for _ in range(_REPEATS)]
    yield "40 customers, `--seconds 1`", _median(quick)
    yield "40 customers, no limit given", _solve(small, common)
    for name, case in cases.items():
        yield f"{name}, first plan (`--iterations 1`)", _solve(case, ["--iterations", "1", *common])
        limit = ["--seconds", f"{options.seconds:g}"]
        yield f"{name}, `{' '.join(limit)}`", _solve(case, [*limit, *common])


def _solve(case: Case, options: list[str], **environment: str) -> Usage:
    command = ["solve", "--planar", *options]
    for table, file in case.tables.items():
        command += [f"--{table}", str(file)]
    rates = case.rates
    command += [f"--distance-rate={rates.distance}", f"--load-rate={rates.load}"]
    with TemporaryDirectory() as out:
        command += [f"--return-rate={rates.empty_return}", "--out", out]
        usage = _run_mdga(command, **environment)
        if not (Path(out) / "plan.json").exists():
            raise MdgaError(f"mdga {' '.join(command)} wrote no plan: {usage.result}")
        plan = json.loads((Path(out) / "plan.json").read_text(encoding="utf-8"))
    result = f"{len(plan['unserved'])} unserved" if plan["unserved"] else "all served"
    result += f", cost {plan['cost']:,.2f}"
    if case.reference and not plan["unserved"]:
        result += f" ({gap_text(gap(plan['cost'], case.reference))} on the reference)"
    return Usage(usage.seconds, usage.megabytes, result)


def _run_mdga(arguments: list[str], **environment: str) -> Usage:
    """The result is empty, or else the end of a failed run's output."""
    command = [str(Path(sysconfig.get_path("scripts")) / "mdga"), *arguments]
    with TemporaryFile("w+", encoding="utf-8") as log:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log, env=os.environ | environment)
        _, status, resources = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        failure = " ".join(log.read().split())[-300:] if process.returncode else ""
    return Usage(seconds, resources.ru_maxrss * _BYTES_PER_RSS_UNIT / 1e6, failure)


def _median(usages: list[Usage]) -> Usage:
    return sorted(usages)[len(usages) // 2]
