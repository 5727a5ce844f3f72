"""Write every result tab into each workbook of a folder, twice, and check what comes out.

The OOXML validator must find no error that the workbook did not have before, and LibreOffice
must open the result with all its charts.

    python .ci/check_workbooks.py ../shared/workbooks
"""

import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from lxml import etree
from openxml_audit import OpenXmlValidator, ValidationSeverity

from lotdesk import jobs
from lotdesk.workbook.reading import read_file
from lotdesk.workbook.report import Report, describe
from lotdesk.workbook.writing import graft

EXAMPLE = Path(__file__).parents[1] / "templates" / "example.xlsx"
TABLE_NAME = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}name"


def structural_errors(path: Path) -> Counter[str]:
    found = OpenXmlValidator(max_errors=0).validate(path).errors
    errors = (error for error in found if error.severity is ValidationSeverity.ERROR)
    return Counter(f"{error.part_uri}: {error.description}" for error in errors)


def open_in_libreoffice(paths: list[Path], folder: Path) -> None:
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "ods", "--outdir"]
    subprocess.run([*command, folder, *paths], check=True, capture_output=True, timeout=900)


def faults(original: Path, output: Path, report: Report) -> Iterator[str]:
    yield from structural_errors(output) - structural_errors(original)
    opened = output.with_suffix(".ods")
    if not opened.exists():
        yield "LibreOffice could not open it"
        return
    with zipfile.ZipFile(opened) as package:
        sheets = etree.fromstring(package.read("content.xml")).iter("{*}table")
        charts = {sheet.get(TABLE_NAME): len(sheet.findall(".//{*}object")) for sheet in sheets}
    for tab in report.tabs:
        if (shown := charts.get(tab.name)) != len(tab.charts):
            yield f"LibreOffice shows {shown} of the {len(tab.charts)} charts on {tab.name}"


def main(folder: Path) -> int:
    originals = [EXAMPLE, *sorted(folder.glob("*.xls[xm]"))]
    if len(originals) == 1:
        sys.exit(f"There is no workbook in {folder}")
    report, failed = describe(jobs.compare(read_file(EXAMPLE), time_limit=2)), 0
    with tempfile.TemporaryDirectory() as scratch:
        outputs = [Path(scratch, original.name) for original in originals]
        for original, output in zip(originals, outputs, strict=True):
            first, _ = graft(original.read_bytes(), report)
            output.write_bytes(graft(first, report)[0])
        open_in_libreoffice(outputs, Path(scratch))
        for original, output in zip(originals, outputs, strict=True):
            found = list(faults(original, output, report))
            print(f"{original.name}: {'FAULT' if found else 'ok'}", *found, sep="\n  ", flush=True)
            failed += bool(found)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
