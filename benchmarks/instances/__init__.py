"""Problems to measure on: public files, case folders and generated ones."""

from benchmarks.instances.instance import Instance
from benchmarks.instances.sources import expand, load

__all__ = ["Instance", "expand", "load"]
