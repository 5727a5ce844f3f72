import json
from typing import NamedTuple

import pytest

from lotdesk.cli import main
from tests.workbook.packages import planners_workbook


class Run(NamedTuple):
    exit: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def lotdesk(capsys):
    return lambda *words: Run(main(list(map(str, words))), *capsys.readouterr())


@pytest.fixture
def book(tmp_path):
    """Writes the small workbook of `planners_workbook`, with any sheets changed."""

    def write(**sheets):
        path = tmp_path / "plans für Q1" / "line 1.xlsx"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(planners_workbook(**sheets))
        return path

    return write
