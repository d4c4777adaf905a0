"""What the automatic regions cost, against the same search with none."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from statistics import fmean

from benchmarks.contest import add_contest_options, hold_contest, mdga_failed
from benchmarks.gaps import gap_tables
from benchmarks.runs import MDGA, WITH_REGIONS


def add_options(parser: ArgumentParser) -> None:
    add_contest_options(parser)


def run(options: Namespace) -> bool:
    outcomes = hold_contest(options, [MDGA, WITH_REGIONS])
    without: dict[str, list[float]] = {}
    for each in outcomes:
        if each.run.solver == MDGA and each.cost is not None:
            without.setdefault(each.run.source, []).append(each.cost)
    against_none = [
        replace(each, reference=fmean(without[each.run.source]))
        for each in outcomes
        if each.run.solver == WITH_REGIONS and each.run.source in without
    ]
    print("\nThe reference is the mean cost without regions.")
    print(gap_tables(against_none))
    return mdga_failed(outcomes)
