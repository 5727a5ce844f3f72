"""Build the setup program, then install, use, upgrade and remove it under wine.

python3 -m installer.check [--runtime python-3.11.9-embed-amd64.zip]
"""

import json
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path, PureWindowsPath
from typing import Any

from installer.build import build, parse_arguments, size
from installer.payload import HERE, ROOT
from installer.wine import Wine, fresh_wine

FOLDER = PureWindowsPath(r"C:\My Programs\lot desk")
PYTHON = FOLDER / "runtime" / "python.exe"
WORK = PureWindowsPath(r"C:\plans für Q1")
EXAMPLE = WORK / "line 1.xlsx"
USER_PACKAGES = "Python/Python311/site-packages"
REGISTRY_KEYS = (
    r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\lotdesk",
    r"HKCU\Software\Classes\lotdesk.Workbook\shell\open\command",
    r"HKCU\Software\VB and VBA Program Settings\lotdesk\Install",
)
MOST_SECONDS_TO_STOP = 3
# The shell line of xlwings' RunPython, for a workbook in an Excel that is not there
PRESS = (
    f'@"{PYTHON}" -B -c "import xlwings.utils;xlwings.utils.prepare_sys_path(\\"false;;;;;\\"); '
    'import lotdesk.button; lotdesk.button.solve()" --wb="line 1.xlsm" --from_xl=1 --hwnd="1"'
)


def expect(holds: object, what: str, found: object = "") -> None:
    if not holds:
        sys.exit(f"FAILED: {what}\n{found}")
    print(f"ok: {what}", flush=True)


def in_profile(wine: Wine, pattern: str) -> list[Path]:
    return list((wine.prefix / "drive_c" / "users").glob(f"*/{pattern}"))


def shortcuts(wine: Wine) -> list[Path]:
    return in_profile(wine, "Desktop/lotdesk.lnk") + in_profile(wine, "AppData/**/lotdesk*.lnk")


def check_install(wine: Wine, setup: Path) -> None:
    wine.run(setup, "/S", *f"/D={FOLDER}".split())  # NSIS wants the folder without quotes
    megabytes = size(wine.here(FOLDER)) / 1e6
    expect(wine.here(PYTHON).is_file(), f"installed silently into {FOLDER} ({megabytes:.0f} MB)")
    expect(len(shortcuts(wine)) == 3, "Start menu and desktop shortcuts", shortcuts(wine))
    entries = [wine.run("reg", "query", key) for key in REGISTRY_KEYS]
    expect(all(str(FOLDER) in entry for entry in entries), "Apps, Open with and macro entries")
    templates = {path.name for path in in_profile(wine, "Documents/lotdesk templates/*")}
    expect(templates == {p.name for p in ROOT.glob("templates/*.xls?")}, "templates in Documents")
    licences = {path.name for path in wine.here(FOLDER / "licences").iterdir()}
    expect({"CBC", "Python", "Qt and PySide6"} <= licences, "third-party licences", licences)


def solved(wine: Wine, *options: str) -> Any:
    output = WORK / f"{options[-1]}.xlsx"
    printed = wine.run(
        PYTHON, "-m", "lotdesk", "solve", EXAMPLE, "--json", "--output", output, *options
    )
    plan = json.loads(printed[printed.index("{") :])
    what = f"solve {' '.join(options)}: {plan['status']}, {plan['total_cost']:,.2f}"
    # A solver that cannot run, or is replaced by another, is a warning
    expect(wine.here(output).is_file() and plan["lower_bound"] and not plan["warnings"], what, plan)
    return plan


def check_solving(wine: Wine) -> None:
    # A package of another Python's, which ours must not load
    (foreign := in_profile(wine, "AppData/Roaming")[0] / USER_PACKAGES).mkdir(parents=True)
    (foreign / "usercustomize.py").write_text("import os; os._exit(9)")
    wine.here(WORK).mkdir()
    shutil.copy(ROOT / "templates" / "example.xlsx", wine.here(EXAMPLE))
    plans = [
        solved(wine, "--method", "exact", "--solver", "cbc"),
        solved(wine, "--method", "exact", "--solver", "highs"),
        solved(wine, "--method", "auto"),
    ]
    bound, cost = max(p["lower_bound"] for p in plans), min(p["total_cost"] for p in plans)
    expect(bound <= cost * (1 + 1e-6), "no method's bound is above another's plan")
    expect(wine.run("cmd", "/c", FOLDER / "lotdesk.cmd", "--version"), "lotdesk.cmd")


def check_window(wine: Wine) -> None:
    report = WORK / "report.json"
    wine.run(PYTHON.with_name("pythonw.exe"), HERE / "probe.py", EXAMPLE, report)
    found = json.loads(wine.here(report).read_text())
    expect("error" not in found, "the window starts offscreen from pythonw.exe", found.get("error"))
    stop, solve = found["stop"], found["solve"]
    stopped = stop["worked"] and stop["seconds"] < MOST_SECONDS_TO_STOP and not stop["left"]
    expect(stopped, f"Stop ends CBC in {stop['seconds']:.1f} s, leaving only its plan", stop)
    expect(solve["worked"] and not solve["warnings"], "the window solves with auto", solve)
    expect(found["com"], "a date passes through xlwings and pywin32 unchanged")


def check_button(wine: Wine) -> None:
    buttons, press = WORK / "line 1.xlsm", PureWindowsPath(r"C:\press.cmd")
    wine.run(PYTHON, "-m", "lotdesk", "new", buttons, "--example")
    with zipfile.ZipFile(wine.here(buttons)) as package:
        texts = package.read("xl/sharedStrings.xml").decode()
    expect(str(PYTHON) in texts, "a new button workbook names the installed Python")
    wine.here(press).write_text(PRESS)
    printed = wine.run("cmd", "/c", press, exit_code=1)
    expect(printed.startswith("lotdesk cannot reach"), "a press gets as far as Excel", printed)


def check_upgrade_and_removal(wine: Wine, setup: Path) -> None:
    folder = wine.here(FOLDER)
    own = [folder / "runtime" / "my plan.xlsx", *in_profile(wine, "Documents/*/template.xlsx")]
    for file in own:
        file.write_text("the planner's")
    (damaged := next(folder.glob("**/lotdesk/version.py"))).write_text("an earlier version")
    wine.run(setup, "/S")
    expect("__version__" in damaged.read_text(), "a second install upgrades in place")

    wine.run(FOLDER / "uninstall.exe", "/S")
    wine.wait_until_idle()
    left = [path for path in folder.rglob("*") if path.is_file()]
    expect(left == own[:1] and not shortcuts(wine), "uninstalled", left[:20])
    for key in REGISTRY_KEYS:
        wine.run("reg", "query", key, exit_code=1)
    expect([file.read_text() for file in own] == ["the planner's"] * 2, "a planner's files stay")


def main() -> None:
    arguments = parse_arguments("Build the Windows setup program, and try it under wine.")
    with tempfile.TemporaryDirectory() as folder, fresh_wine(Path(folder)) as wine:
        setup = build(arguments.output, arguments.runtime)
        check_install(wine, setup)
        check_solving(wine)
        check_window(wine)
        check_button(wine)
        check_upgrade_and_removal(wine, setup)
    print(f"All checks passed. {setup.name} is {size(setup) / 1e6:.1f} MB.")


if __name__ == "__main__":
    main()
