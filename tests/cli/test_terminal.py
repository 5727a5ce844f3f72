"""The command line as a process of its own, with real consoles, pipes and signals."""

import json
import os
import random
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.workbook.packages import INPUT_SHEETS, opened

LOTDESK = [sys.executable, "-m", "lotdesk"]


def hard_sheets():
    """A plan is quick to find for these, and takes minutes to prove."""
    draw = random.Random(1).randint
    items, periods = [f"I{k}" for k in range(30)], [f"W{k}" for k in range(40)]
    demand = [[item, *(draw(0, 20 if t else 5) for t in range(len(periods)))] for item in items]
    return {
        "Items": [INPUT_SHEETS["Items"][0], *([item, 0.1, draw(50, 300), 1] for item in items)],
        "Demand": [["Item", *periods], *demand],
        "Periods": [["Period", "Capacity"], *([period, 34] for period in periods)],
        "Machine": [
            *INPUT_SHEETS["Machine"][:2],
            ["Weibull scale", 450],
            *INPUT_SHEETS["Machine"][3:],
        ],
    }


def test_it_starts_without_qt_or_xlwings(book):
    code = "import sys, lotdesk.cli; lotdesk.cli.main(sys.argv[1:]); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", code, "check", book()], capture_output=True, text=True
    )
    assert "no input errors" in run.stdout
    assert not {"PySide6", "xlwings", "pyqtgraph"} & set(run.stdout.split())


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_that_lacks_the_letters(book, encoding):
    path = book(Demand=[*INPUT_SHEETS["Demand"], ["钢\x9b2J", 1, 2, 3]])
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    run = subprocess.run([*LOTDESK, "check", path, "--json"], capture_output=True, env=environment)
    assert run.returncode == 2
    assert "钢" in json.loads(run.stdout)["problems"][0]
    assert b"\\u94a2" in run.stderr and b"\x9b" not in run.stderr


def test_a_closed_pipe_does_not_cost_the_plan(book):
    path, (reading, writing) = book(Machine=None), os.pipe()
    os.close(reading)
    command = [*LOTDESK, "solve", path, "--method", "heuristic"]
    run = subprocess.run(command, stdout=writing, stderr=writing)
    os.close(writing)
    assert run.returncode == 0
    assert "Plan Summary" in opened(path.read_bytes())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_progress_shows_and_ctrl_c_keeps_the_best_plan(book, tmp_path, method):
    path, (screen, terminal), temporary = book(**hard_sheets()), os.openpty(), tmp_path / "temp"
    temporary.mkdir()
    with subprocess.Popen(
        [*LOTDESK, "solve", path, "--method", method, "--time-limit", "100", "--json"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TMPDIR": str(temporary)},
        start_new_session=True,
    ) as process:
        os.close(terminal)
        shown = b""
        while shown.count(b" s  best ") < 5:
            shown += os.read(screen, 4096)
        os.killpg(process.pid, signal.SIGINT)  # As a terminal does
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
        plan = json.loads(process.stdout.read())
    os.close(screen)
    assert (process.returncode, plan["status"]) == (0, "feasible")
    assert b"stopped early" in shown and b"Traceback" not in shown
    assert opened(path.read_bytes())["Plan Summary"]["B7"].value == pytest.approx(
        plan["total_cost"]
    )
    assert list(temporary.iterdir()) == []
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
