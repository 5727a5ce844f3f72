"""Adding our styles to a workbook's own, each only where an equal one is not yet there."""

import copy
from collections.abc import Hashable, Iterable

from lxml import etree

from lotdesk.workbook.writing.archive import Element, append, child

SECTIONS = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs")  # In schema order
FIRST_CUSTOM_FORMAT = 164


def merge_styles(host: Element, ours: Element) -> list[int]:
    """Returns, for each of our cell styles, its number in `host`."""
    numbers = {
        "fontId": _merge(host, "fonts", ours.find("{*}fonts")),
        "fillId": _merge(host, "fills", ours.find("{*}fills")),
        "borderId": _merge(host, "borders", ours.find("{*}borders")),
    }
    formats, styles = _merge_number_formats(host, ours), ours.find("{*}cellXfs")
    for style in styles:
        for name, new in numbers.items():
            style.set(name, str(new[int(style.get(name))]))
        style.set("numFmtId", formats.get(style.get("numFmtId"), style.get("numFmtId")))
    _merge(
        host, "cellStyleXfs", [] if _entries(host, "cellStyleXfs") else ours.find("{*}cellStyleXfs")
    )
    return _merge(host, "cellXfs", styles)


def _merge(host: Element, name: str, ours: Iterable[Element]) -> list[int]:
    entries, section = _entries(host, name), _section(host, name)
    known = {_identity(entry): number for number, entry in enumerate(entries)}
    numbers = []
    for entry in ours:
        numbers.append(known.setdefault(_identity(entry), len(entries)))
        if numbers[-1] == len(entries):
            entries.append(copy.deepcopy(entry))
            section.append(entries[-1])
    section.set("count", str(len(entries)))
    return numbers


def _merge_number_formats(host: Element, ours: Element) -> dict[str, str]:
    section = _section(host, "numFmts")
    known = {entry.get("formatCode"): entry.get("numFmtId") for entry in _entries(host, "numFmts")}
    # Conditional formats define numbers of their own, outside the section
    used = [int(entry.get("numFmtId", 0)) for entry in host.iter("{*}numFmt")]
    free, numbers = max([FIRST_CUSTOM_FORMAT - 1, *used]) + 1, {}
    for entry in ours.iter("{*}numFmt"):
        code = entry.get("formatCode")
        if code not in known:
            known[code], free = str(free), free + 1
            append(section, "numFmt", numFmtId=known[code], formatCode=code)
        numbers[entry.get("numFmtId")] = known[code]
    section.set("count", str(len(_entries(host, "numFmts"))))
    return numbers


def _section(host: Element, name: str) -> Element:
    return child(host, name, after=SECTIONS[: SECTIONS.index(name)])


def _entries(host: Element, name: str) -> list[Element]:
    return list(_section(host, name).iterchildren(etree.Element))


def _identity(element: Element) -> Hashable:
    """The same for two entries that differ only in how a program spelt them out."""
    attributes = {
        (name, {"true": "1"}.get(value, value))
        for name, value in element.items()
        if not name.startswith("apply") and (name == "val" or value not in ("0", "false", "none"))
    }
    children = frozenset(map(_identity, element.iterchildren(etree.Element)))
    return element.tag, frozenset(attributes - {("val", "1")}), children
