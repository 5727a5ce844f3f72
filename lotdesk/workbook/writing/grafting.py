"""Moving rendered tabs into the planner's package.

Only the content types, the workbook part, its links and the styles change. The planner's sheets
stay byte for byte, and so the active tab stays too: each sheet records whether it is selected.
"""

import re
import struct
import zipfile
import zlib

from lxml import etree

from lotdesk.workbook.report import Report, renaming_notes
from lotdesk.workbook.writing.archive import Archive
from lotdesk.workbook.writing.charts import spell_out
from lotdesk.workbook.writing.errors import SaveError
from lotdesk.workbook.writing.rendering import render
from lotdesk.workbook.writing.stylesheet import merge_styles
from lotdesk.workbook.writing.workbook_part import Sheet, Workbook

STYLES, STRINGS = "xl/styles.xml", "xl/sharedStrings.xml"  # As XlsxWriter names them
# Formulas and other parts refer to these, so the workbook would break without them
LASTING_OBJECTS = {"table", "pivotTable", "slicer", "timeline"}
PACKAGE_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, struct.error, etree.LxmlError),
    *(EOFError, KeyError, ValueError, TypeError, NotImplementedError),
)
PROTECTED = "The workbook's structure is protected, and stays so with the result tabs added."
# It ignores a file's request for this, unless its options say to recalculate every file
RECALCULATE = "In LibreOffice, press Ctrl+Shift+F9 to refresh your formulas on the results."


def graft(content: bytes, report: Report) -> tuple[bytes, tuple[str, ...]]:
    """The package with the report's tabs in it, and notes for the planner. Raises SaveError."""
    try:
        return _graft(Archive(content), report)
    except PACKAGE_FAULTS as fault:
        message = "Tabs cannot be added to this workbook as it is. Open it in Excel and save it."
        raise SaveError(message) from fault


def _graft(host: Archive, report: Report) -> tuple[bytes, tuple[str, ...]]:
    book = Workbook(host)
    marks = {name: book.mark_of(sheet) for name, sheet in book.sheets.items()}
    built_on = [name for name in report.placed(marks) if _is_built_on(host, book.sheets.get(name))]
    tabs = report.placed(marks | dict.fromkeys(built_on))
    replaced = [book.sheets[name] for name in tabs if name in book.sheets]

    ours = Archive(render(tabs, report.mark, book.active_sheet, book.from_1904))
    our_book, styles = Workbook(ours), _add_styles(host, book, ours)
    for name in tabs:
        source = our_book.sheets[name]
        content = _self_contained(ours, source, styles)
        if sheet := book.sheets.get(name):
            host.unlink(sheet.part)
            host.write(sheet.part, _with_code_name(content, host.read(sheet.part, 1 << 14)))
        else:
            sheet = book.add_sheet(
                name, host.add(source.part, ours.content_type(source.part), content)
            )
        _copy_linked_parts(ours, source.part, host, sheet.part)
        book.set_names(sheet, our_book.names_of(source))
    if replaced:
        book.recalculate_after_replacing(replaced)
    book.save()

    notes = [
        f'"{name}" holds a table or PivotTable of yours, so it is out of date and was not replaced.'
        for name in built_on
    ]
    if book.structure_is_protected and len(replaced) < len(tabs):
        notes.append(PROTECTED)
    if book.saved_by_libreoffice and replaced:
        notes.append(RECALCULATE)
    return host.packed(), (*notes, *renaming_notes(tabs))


def _is_built_on(host: Archive, sheet: Sheet | None) -> bool:
    return sheet is not None and any(
        link.kind in LASTING_OBJECTS for link in host.links(sheet.part)
    )


def _add_styles(host: Archive, book: Workbook, ours: Archive) -> list[int]:
    if link := host.linked(book.part, "styles"):
        part = link.part
    else:
        part = host.add(STYLES, ours.content_type(STYLES), ours.read(STYLES))
        host.link(book.part, "styles", part)
    styles = host.xml(part)
    numbers = merge_styles(styles, ours.xml(STYLES))
    host.write(part, styles)
    return numbers


def _self_contained(ours: Archive, sheet: Sheet, styles: list[int]) -> bytes:
    """The sheet with the host's style numbers, and its texts in its cells.

    Patterns are safe here, and far quicker than a parser: the XML is XlsxWriter's own.
    """
    strings = re.findall(rb"<si>(.*?)</si>", ours.read(STRINGS), re.DOTALL)
    content = re.sub(
        rb' s="(\d+)"', lambda found: b' s="%d"' % styles[int(found[1])], ours.read(sheet.part)
    )
    return re.sub(
        rb't="s"><v>(\d+)</v>',
        lambda found: b't="inlineStr"><is>%b</is>' % strings[int(found[1])],
        content,
    )


def _with_code_name(content: bytes, old_start: bytes) -> bytes:
    """Excel gives each sheet of a macro workbook a module, which knows it by this name."""
    found = re.search(rb'<(?:\w+:)?sheetPr\b[^>]*( codeName="[^"]*")', old_start)
    return content.replace(b"<sheetPr", b"<sheetPr" + found[1], 1) if found else content


def _copy_linked_parts(ours: Archive, source: str, host: Archive, copy: str) -> None:
    for link in ours.links(source):
        part = host.add(link.part, ours.content_type(link.part), ours.read(link.part))
        if link.kind == "chart":
            host.write(part, spell_out(host.xml(part)))
        host.link(copy, link.kind, part, link.id)
        _copy_linked_parts(ours, link.part, host, part)
