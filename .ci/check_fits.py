"""Compare `lotdesk fit` with published fits: check_fits.py FOLDER

FOLDER holds failure histories as CSV, and a SOURCES.md that tabulates each one's shape and scale.
"""

import csv
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import xlsxwriter

TOLERANCE = 0.001


def fit(history: Path) -> dict[str, float]:
    lives = list(csv.reader(history.read_text().splitlines()))[1:]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "failures.xlsx")
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet("Failures")
            sheet.write_row(0, 0, ["Run time", "Failed"])
            for row, life in enumerate(lives, 1):
                sheet.write_row(row, 0, [float(value) for value in life])
        return json.loads(subprocess.check_output(["lotdesk", "fit", path, "--json"]))


def main(folder: Path) -> int:
    table = (folder / "SOURCES.md").read_text()
    published = re.findall(r"^\| (\S+\.csv) \| (\S+) \| (\S+) \|", table, re.MULTILINE)
    matches = []
    for name, shape, scale in published:
        found = fit(folder / name)
        for key, expected in (("shape", float(shape)), ("scale", float(scale))):
            matches.append(math.isclose(found[key], expected, rel_tol=TOLERANCE))
            verdict = "ok" if matches[-1] else "FAULT"
            print(f"{name}: {key} {found[key]:.6g}, published {expected:.6g}: {verdict}")
    return 0 if matches and all(matches) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
