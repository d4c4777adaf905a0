"""The project file: a zip of JSON and plain arrays, with a format version."""

from mdga.workbench.saving.project_file import open_project, save_project

__all__ = ["open_project", "save_project"]
