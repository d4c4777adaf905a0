"""The report's page. No template engine sees the planner's text."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from mdga.exports import tables
from mdga.exports.report.parts import figures_html, table_html
from mdga.exports.report.sheets import driver_sheets
from mdga.exports.tables import Table
from mdga.exports.tables.routes import result_units
from mdga.maps.assets import map_script, map_style, packed
from mdga.maps.colours import depot_colours
from mdga.maps.scene import build_scene
from mdga.maps.units import amount_text

if TYPE_CHECKING:
    from mdga.planning import Result

_HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Delivery plan</title><link rel="icon" href="data:,">"""
_HEADER = """<header><h1>Delivery plan</h1>
<button type="button" data-print="overview">Print the overview</button>
<button type="button" data-print="sheets">Print the driver sheets</button></header>"""
_MAP = '<div id="map" role="region" aria-label="Map of the routes"></div>'


def report_html(result: Result) -> bytes:
    colours = depot_colours(result.dataset.depots)
    scene = build_scene(result.dataset, result.coverage, result.plan)
    parts = [
        _HEAD,
        f"<style>{map_style()}{_asset('report.css')}</style></head><body>",
        f'<div class="overview">{_HEADER}{_headline(result)}{_MAP}',
        figures_html(tables.summary_remarks(result), "remarks"),
        *(table_html(table, colours) for table in _overview_tables(result) if table.rows),
        "</div>",
        *driver_sheets(result, colours),
        f"<script>{map_script()}</script>",
        f"<script>const scene = {packed(scene)};\n{_asset('report.js')}</script></body></html>\n",
    ]
    return "\n".join(parts).encode()


def _headline(result: Result) -> str:
    plan, units, everyone = result.plan, result_units(result), len(result.dataset.customers)
    figures = [
        ("Total cost", amount_text(plan.cost, units.cost)),
        ("Distance", amount_text(plan.distance, units.distance)),
        ("Routes", f"{len(plan.routes):,}"),
        ("Customers served", f"{everyone - len(plan.unserved):,} of {everyone:,}"),
    ]
    return figures_html(figures, "headline")


def _overview_tables(result: Result) -> list[Table]:
    unserved = tables.unserved_table(result).only(["customer", "name", "demand", "reason"])
    chosen = tables.depot_table(result), tables.route_table(result), unserved
    has_fixed_costs = any(route.fixed_cost for route in result.plan.routes)
    idle = ["duration"] if has_fixed_costs else ["duration", "fixed_cost"]  # Paper is narrow.
    return [table.without(*idle).without_blank_columns() for table in chosen]


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
