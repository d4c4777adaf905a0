import json
from dataclasses import dataclass

import pytest

from mdga.cli import main

DEPOTS = "id,x,y,capacity\nD1,0,0,3\nD2,20,0,10\n"
CUSTOMERS = "id,x,y,demand\nA,3,0,2\nB,3,4,1\nC,20,5,4\n"


@dataclass
class Outcome:
    status: int
    out: str
    err: str


class Desk:
    """A working folder that holds the tiny problem's files."""

    def __init__(self, folder, capsys):
        self.folder, self.capsys = folder, capsys
        self.write("depots.csv", DEPOTS)
        self.write("customers.csv", CUSTOMERS)
        self.files = ["--planar", "--depots", "depots.csv", "--customers", "customers.csv"]

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def run(self, *arguments):
        try:
            status = main(arguments)
        except SystemExit as exit:
            status = exit.code
        return Outcome(status, *self.capsys.readouterr())

    def check(self, *flags):
        return self.run("check", *self.files, *flags)

    def solve(self, *flags):
        return self.run("solve", *self.files, "--out", "out", "--iterations", "500", *flags)

    @property
    def plan(self):
        return json.loads((self.folder / "out" / "plan.json").read_text(encoding="utf-8"))


@pytest.fixture
def desk(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MDGA_DEBUG", raising=False)
    return Desk(tmp_path, capsys)
