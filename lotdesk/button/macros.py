"""The VBA project of a button workbook: our module, and xlwings' own in place of its add-in."""

import tempfile
from importlib.metadata import distribution
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind

OUR_MODULE = Path(__file__).with_name("LotdeskButtons.bas")


def module_files() -> list[Path]:
    # Located, not imported: importing xlwings on Windows is slow. Both files carry their licence
    locate = distribution("xlwings").locate_file
    theirs = ("xlwings/xlwings.bas", "xlwings/addin/Dictionary.cls")
    return [OUR_MODULE, *(Path(str(locate(name))) for name in theirs)]


def vba_project(modules: list[Path]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.xlsm")
        with ExcelFile.create_new(path) as host:
            project = host.vba_project()
            project.delete_module("Module1")
            for file in modules:
                source = file.read_text(encoding="cp1252").replace("\n", "\r\n")
                kind = VBAModuleKind.other if file.suffix == ".cls" else VBAModuleKind.standard
                project.add_module(file.stem, source, kind=kind)
            host.save()
        with ExcelFile(path) as host:
            return bytes(host.vba_project_bytes())
