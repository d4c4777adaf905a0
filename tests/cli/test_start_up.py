"""Start-up is quick because of what is not imported."""

import subprocess
import sys

SCRIPT = """
import atexit, sys
from mdga.cli import main
atexit.register(lambda: print(*sys.modules))
sys.exit(main())
"""


def modules_after(*arguments):
    command = [sys.executable, "-c", SCRIPT, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return set(done.stdout.splitlines()[-1].split())


def test_help_imports_no_library():
    assert not modules_after("--help") & {"numpy", "numba", "shapely", "streamlit", "pandas"}


def test_planning_from_planar_csv_imports_no_table_or_web_library(desk):
    modules = modules_after("solve", *desk.files, "--iterations", "10", "--out", "out")
    assert "numba" in modules
    assert not modules & {"pandas", "geopandas", "pyogrio", "requests", "streamlit"}
