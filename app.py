"""The app's entry point. `mdga app` runs it."""

from mdga.ui.frame import run_app

run_app()
