"""The flags that make up Settings."""

from __future__ import annotations

import argparse
import os
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Literal

from mdga.cli.input_options import OneFile
from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.model.errors import InputError
from mdga.model.rates import Rates
from mdga.model.settings import CoverageRule, Settings

if TYPE_CHECKING:
    from mdga.model.tables import Dataset

_USUAL = Settings()
_COVERAGE_FORMS = "auto, none, square:SIDE, circle:RADIUS, circle:auto or a file of polygons"


def add_problem_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("regions and distances").add_argument
    add("--coverage", default="auto", metavar="RULE", help=f"{_COVERAGE_FORMS} (default: auto)")
    add(
        "--speed",
        type=float,
        metavar="PER_HOUR",
        help="driving speed (default: 50 km/h, or 60 units an hour on planar data)",
    )
    distances = parser.add_argument_group("in place of plain straight lines")
    add = distances.add_mutually_exclusive_group().add_argument
    add(
        "--roads",
        action=OneFile,
        metavar="FILE.osm.pbf|URL",
        help="an OpenStreetMap extract or an OSRM server",
    )
    add(
        "--detour",
        type=float,
        default=_USUAL.detour,
        metavar="FACTOR",
        help="multiply straight lines, such as by 1.3",
    )


def add_solver_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("cost").add_argument
    for flag, letter, rate, meaning in [
        ("--distance-rate", "A", _USUAL.rates.distance, "distance to a customer"),
        ("--load-rate", "B", _USUAL.rates.load, "distance times load on board"),
        ("--return-rate", "E", _USUAL.rates.empty_return, "distance back to the depot"),
    ]:
        text = f"cost of {meaning} (default: {rate:g})"
        add(flag, type=float, default=rate, metavar=letter, help=text)

    solver = parser.add_argument_group("solver")
    add, add_limit = solver.add_argument, solver.add_mutually_exclusive_group().add_argument
    add("--method", choices=["search", "dual-ga"], default="search", help="default: search")
    add_limit("--seconds", type=float, metavar="S", help="time to search (default: by size)")
    add_limit("--iterations", type=int, metavar="N", help="a limit that gives repeatable plans")
    add("--seed", type=int, default=_USUAL.seed, metavar="N", help="default: %(default)s")
    add("--threads", type=int, metavar="N", help="default: every core")

    add = parser.add_argument_group("with --method dual-ga").add_argument
    for parameter in fields(DualGaParameters):
        whole = isinstance(parameter.default, int)
        add(
            _flag(parameter.name),
            type=int if whole else float,
            metavar="N" if whole else "X",
            help=f"{parameter.metadata['help']} (default: {parameter.default})",
        )


def problem_settings(args: argparse.Namespace, dataset: Dataset) -> Settings:
    return Settings(_coverage_rule(args, dataset), speed_per_hour=args.speed, detour=args.detour)


def solver_settings(args: argparse.Namespace, dataset: Dataset) -> Settings:
    given = {
        parameter.name: value
        for parameter in fields(DualGaParameters)
        if (value := getattr(args, parameter.name)) is not None
    }
    if given and args.method != "dual-ga":
        raise InputError(f"{_flag(next(iter(given)))} applies only with --method dual-ga.")
    return replace(
        problem_settings(args, dataset),
        rates=Rates(args.distance_rate, args.load_rate, args.return_rate),
        method=args.method,
        seconds=args.seconds,
        iterations=args.iterations,
        seed=args.seed,
        threads=args.threads,
        dual_ga=DualGaParameters(**given),
    )


def _coverage_rule(args: argparse.Namespace, dataset: Dataset) -> CoverageRule:
    from mdga.inputs import read_regions

    text = args.coverage.strip().lower()
    if text in ("auto", "none"):
        return CoverageRule() if text == "auto" else CoverageRule("none")
    word, colon, size = text.partition(":")
    if word in ("square", "circle"):
        shape: Literal["square", "circle"] = "square" if word == "square" else "circle"
        try:
            return CoverageRule(shape, None if not colon or size == "auto" else float(size))
        except ValueError:
            raise InputError(
                f"--coverage {args.coverage}: the size must be a plain number, in kilometres or "
                f"the planar data's unit, as in {shape}:12.5."
            ) from None
    if not os.path.exists(args.coverage):
        raise InputError(f"--coverage {args.coverage}: no such file. Give {_COVERAGE_FORMS}.")
    return CoverageRule("polygons", polygons=read_regions(args.coverage, dataset, args.crs))


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
