"""The wall time of one compiled run with the paper's parameters, on 40 customers."""

from __future__ import annotations

import time
from argparse import ArgumentParser, Namespace
from statistics import median

from benchmarks.options import positive
from benchmarks.paper import published
from benchmarks.paper.experiments import paper_instance
from benchmarks.printing import machine, markdown_table
from mdga.solvers.control import StoppingRule, available_cores
from mdga.solvers.dual_ga.solve import compile_kernels, dual_ga


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--runs", type=positive(int), default=5, help="for each thread count (5)")


def run(options: Namespace) -> int:
    problem = paper_instance().problem
    compile_kernels()
    rows = []
    for threads in sorted({1, available_cores()}):
        times = []
        for seed in range(1, options.runs + 1):
            started = time.perf_counter()
            dual_ga(problem, StoppingRule(), seed, threads=threads)
            times.append(time.perf_counter() - started)
        rows.append([threads, f"{median(times):.2f} s", f"{max(times):.2f} s"])
    print(f"{machine()}. The paper took about {published.SECONDS} s.\n")
    print(markdown_table(["Threads", "Median", "Slowest"], rows))
    return 0
