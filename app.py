"""The app's entry point. `mdga app` runs it."""

from mdga.ui.shell import run_app

run_app()
