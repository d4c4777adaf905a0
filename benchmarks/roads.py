"""Time the road matrices for random stops on an extract, beside OSRM's own in-process table.

python -m benchmarks.roads monaco.osm.pbf --stops 1000
"""

from __future__ import annotations

import argparse
import os
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import perf_counter

import numpy as np

from mdga.model.tables import Customer, Dataset, Depot
from mdga.model.travel import Floats
from mdga.roads import open_roads
from mdga.roads.control import Watch
from mdga.roads.extract import read_extract
from mdga.roads.preparation import BASE_NAME, prepared

SCATTER_DEGREES = 0.0002  # About 20 m: a door is near a street, not on it.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extract", type=Path)
    parser.add_argument("--stops", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as cache:
        os.environ["MDGA_CACHE"] = cache
        compare(args.extract, args.stops, args.seed)


def compare(extract: Path, stops: int, seed: int) -> None:
    print(f"{stops:,} stops and a depot on {extract.name}\n\n| Step | Seconds |\n|---|---|")
    with timed("Prepare the extract, once"), prepared(read_extract(extract, Watch()), Watch()) as f:
        network = f / f"{BASE_NAME}.osrm"
    points = random_points(network, stops, seed)
    customers = (Customer(f"C{number}", x, y) for number, (x, y) in enumerate(points[1:].tolist()))
    dataset = Dataset((Depot("D", *points[0].tolist()),), tuple(customers))
    for cache in "cold", "warm":
        with timed(f"mdga: start the server and measure, {cache} cache"), open_roads(extract) as r:
            measured = r.measure(dataset)
    with timed("OSRM in process: load and one table call, as arrays"):
        theirs = in_process_kilometres(network, points)
    ours = np.asarray(measured.travel.distances)
    differing = np.count_nonzero(~np.isclose(ours, theirs, rtol=0, atol=0.001))
    print(f"\n{differing:,} of {ours.size:,} distances differ by more than 1 m.")
    print(f"{len(measured.excluded):,} stops are out of reach.")


@contextmanager
def timed(step: str) -> Iterator[None]:
    start = perf_counter()
    yield
    print(f"| {step} | {perf_counter() - start:.2f} |", flush=True)


def random_points(network: Path, stops: int, seed: int) -> Floats:
    """A depot on the most central street corner, then stops beside random ones."""
    with tarfile.open(f"{network}.nbg_nodes") as archive:
        stream = archive.extractfile("/common/nbn_data/coordinates")
        corners = np.frombuffer(stream.read() if stream else b"", np.int32).reshape(-1, 2) / 1e6
    random = np.random.default_rng(seed)
    depot = corners[np.abs(corners - np.median(corners, axis=0)).sum(axis=1).argmin()]
    doors = random.choice(corners, stops) + random.normal(0, SCATTER_DEGREES, (stops, 2))
    return np.vstack([depot, doors]).round(6)


def in_process_kilometres(network: Path, points: Floats) -> Floats:
    import osrm

    engine = osrm.OSRM(storage_config=str(network), use_shared_memory=False)
    coordinates = [tuple(point) for point in points.tolist()]
    request = osrm.TableParameters(coordinates=coordinates, annotations=["distance", "duration"])
    table = engine.Table(request)
    metres, _seconds = (
        np.array([list(row) for row in table[name]], dtype=np.float64)
        for name in ("distances", "durations")
    )
    return np.where(np.isnan(metres), np.inf, np.maximum(metres, 0.0)) / 1000


if __name__ == "__main__":
    main()
