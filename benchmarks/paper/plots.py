"""Our versions of the paper's Figure 2, Table 2 and Figure 3."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.paper import published
from benchmarks.paper.experiments import Tours

_OURS, _PAPER, _SEARCH = "#0072B2", "#D55E00", "#009E73"


def plot_spread(costs: Sequence[float], search_cost: float, file: Path) -> None:
    figure = Figure(figsize=(8, 3.4), layout="constrained")
    axes = figure.subplots()
    axes.hist(costs, bins=15, color=_OURS, edgecolor="white", label=f"Dual GA, {len(costs)} runs")
    axes.axvline(search_cost, color=_SEARCH, label="Default method")
    paper = "The paper's best, on its own points"
    axes.axvline(published.BEST_OF_100, color=_PAPER, linestyle="--", label=paper)
    axes.set(xlabel="Cost (load × distance)", ylabel="Runs")
    _save(figure, axes, file)


def plot_setting(
    name: str, ours: Mapping[float, Tours], paper: Mapping[float, published.Row], file: Path
) -> None:
    figure = Figure(figsize=(8, 3.4), layout="constrained")
    length, generation = figure.subplots(1, 2)
    panels = [
        (length, "Mean tour length", [row.length for row in ours.values()]),
        (generation, "Mean convergence generation", [row.convergence for row in ours.values()]),
    ]
    for axes, label, estimates in panels:
        means, margins = zip(*estimates, strict=True)
        legend = "Ours, with 95% confidence intervals"
        axes.errorbar(list(ours), means, margins, fmt="o-", ms=3, color=_OURS, label=legend)
        axes.set(xlabel=name, ylabel=label)
    if paper:
        _, lengths, generations = zip(*paper.values(), strict=True)
        length.plot(list(paper), lengths, "s--", ms=3, color=_PAPER, label="The paper")
        generation.plot(list(paper), generations, "s--", ms=3, color=_PAPER)
    _save(figure, length, file)


def _save(figure: Figure, labelled: Axes, file: Path) -> None:
    handles, labels = labelled.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=3, frameon=False)
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    file.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(file, dpi=110)
