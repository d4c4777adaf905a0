"""Run the paper's experiments. Every run is seeded and ends by count, so timing changes nothing."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from statistics import stdev

from tqdm import tqdm

from benchmarks.instances.public import read_public
from benchmarks.options import add_threads, positive
from benchmarks.paper import published
from benchmarks.paper.experiments import change, checked_cost, estimate, paper_instance, tours
from benchmarks.paper.plots import plot_setting, plot_spread
from benchmarks.printing import gap, gap_text, markdown_table
from mdga.model.errors import InputError
from mdga.model.problem import Problem
from mdga.solvers.control import StoppingRule, available_cores
from mdga.solvers.dual_ga import dual_ga
from mdga.solvers.search import search

ELITE_SHARES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_SEARCH_SEEDS = range(1, 6)


def add_options(parser: ArgumentParser) -> None:
    count = positive(int)
    parser.add_argument("ch150", type=Path, help="TSPLIB's ch150.tsp")
    parser.add_argument("--runs", type=count, default=100, help="of the whole method (100)")
    parser.add_argument("--tours", type=count, default=400, help="for each D and each P (400)")
    parser.add_argument("--iterations", type=count, default=100_000, help="of the default method")
    parser.add_argument("--images", type=Path, default=Path("docs/images"), help="(docs/images)")
    add_threads(parser, default=available_cores())


def run(options: Namespace) -> int:
    if min(options.runs, options.tours) < 2:
        raise InputError("A confidence interval needs 2 or more --runs and --tours.")
    try:
        ch150 = read_public(options.ch150, "tsp", None).problem
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"{options.ch150} could not be read: {error}.") from error
    _figure_2(options)
    _table_2(ch150, options)
    _figure_3(ch150, options)
    return 0


def _figure_2(options: Namespace) -> None:
    prepared = paper_instance()
    problem = prepared.problem
    costs = [
        checked_cost(problem, dual_ga(problem, StoppingRule(), seed, threads=options.threads))
        for seed in tqdm(range(1, options.runs + 1), "Dual GA", leave=False, disable=None)
    ]
    searched = _search_costs(problem, options.iterations)
    rows = [
        [name, len(own), f"{min(own):.1f}", estimate(own).text(1), f"{max(own):.1f}",
         f"{stdev(own):.1f}", gap_text(gap(estimate(own).mean, min(searched)))]
        for name, own in (("Dual GA", costs), ("Default method", searched))
    ]  # fmt: skip
    headings = ["Method", "Runs", "Best", "Mean", "Worst", "Deviation", "Mean above the best"]
    _show(f"Figure 2: {prepared.coverage.describe()}", markdown_table(headings, rows))
    plot_spread(costs, min(searched), options.images / "dual-ga-spread.png")


def _table_2(problem: Problem, options: Namespace) -> None:
    paper = published.TABLE_2
    ours = {d: tours(problem, options.tours, options.threads, mate_distance=d) for d in paper}
    rows = []
    for d, own in ours.items():
        ours_changed = f"{change(ours[0].length, own.length).text(1)}%" if d else ""
        paper_changed = f"{gap(paper[d].mean, paper[0].mean):.1f}%" if d else ""
        rows.append(
            [f"{d:g}", f"{own.best:,.0f}", f"{paper[d].best:,}", own.length.text(),
             f"{paper[d].mean:,}", ours_changed, paper_changed, own.convergence.text(1),
             f"{paper[d].convergence:.1f}"]
        )  # fmt: skip
    ours_and_paper = ["Best", "Mean", "Mean against D = 0", "Convergence generation"]
    headings = ["D", *(heading for own in ours_and_paper for heading in (own, "Paper"))]
    _show("Table 2", markdown_table(headings, rows))
    searched = _search_costs(problem, options.iterations)
    print(f"\nDefault method: best {min(searched):,.0f}, mean {estimate(searched).text()}")
    plot_setting("Threshold D", ours, paper, options.images / "dual-ga-threshold.png")


def _figure_3(problem: Problem, options: Namespace) -> None:
    ours = {p: tours(problem, options.tours, options.threads, elite_share=p) for p in ELITE_SHARES}
    rows = [
        [f"{p:g}", f"{own.best:,.0f}", own.length.text(), own.convergence.text(1)]
        for p, own in ours.items()
    ]
    _show("Figure 3", markdown_table(["P", "Best", "Mean", "Convergence generation"], rows))
    plot_setting("Elite share P", ours, {}, options.images / "dual-ga-elite.png")


def _search_costs(problem: Problem, iterations: int) -> list[float]:
    stop = StoppingRule(iterations=iterations)
    return [checked_cost(problem, search(problem, stop, seed)) for seed in _SEARCH_SEEDS]


def _show(title: str, table: str) -> None:
    print(f"\n### {title}\n\n{table}", flush=True)
