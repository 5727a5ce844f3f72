"""Give live cells their looks, in few calls to Excel.

Each aspect is painted by itself, in the largest blocks that share it: number formats tend to run
along rows and fills down columns, so whole looks would fall apart into single cells.
"""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

from lotdesk.workbook.live.com import colour, set_number_format, spanned
from lotdesk.workbook.report import FONT, Cell, Span

CENTRE = -4108
ALIGNMENTS = {"left": -4131, "center": CENTRE, "right": -4152}
BOTTOM_EDGE, BETWEEN_ROWS = 9, 12
CONTINUOUS = 1


def _underline(block: Any, rgb: str) -> None:
    for edge in (BOTTOM_EDGE, BETWEEN_ROWS)[: block.Rows.Count]:
        border = block.Borders(edge)
        border.LineStyle = CONTINUOUS
        border.Color = colour(rgb)


# By field of Look. An empty, zero or false one is what a cleared cell already has.
PAINTERS: dict[str, Callable[[Any, Any], None]] = {
    "number_format": set_number_format,
    "align": lambda block, side: setattr(block, "HorizontalAlignment", ALIGNMENTS[side]),
    "size": lambda block, size: setattr(block.Font, "Size", size),
    "bold": lambda block, bold: setattr(block.Font, "Bold", bold),
    "colour": lambda block, rgb: setattr(block.Font, "Color", colour(rgb)),
    "fill": lambda block, rgb: setattr(block.Interior, "Color", colour(rgb)),
    "underline": _underline,
    "wrap": lambda block, wrap: setattr(block, "WrapText", wrap),
    "indent": lambda block, level: setattr(block, "IndentLevel", level),
}


def paint(sheet: Any, rows: list[list[Cell]]) -> None:
    everything = spanned(sheet, Span(0, 0, len(rows) - 1, max(map(len, rows)) - 1))
    everything.Font.Name = FONT
    everything.VerticalAlignment = CENTRE
    looks = [[cell.style.look for cell in row] for row in rows]
    for aspect, painter in PAINTERS.items():
        for span, value in _blocks([[getattr(look, aspect) for look in row] for row in looks]):
            if value:
                painter(spanned(sheet, span), value)


def _blocks(rows: list[list[Any]]) -> Iterator[tuple[Span, Any]]:
    """Runs of equal values along a row, each continued down for as long as it repeats."""
    tops: dict[tuple[int, int, Any], int] = {}
    for number, row in enumerate([*rows, []]):
        runs, left = {}, 0
        for value, run in groupby(row):
            right = left + len(list(run)) - 1
            runs[left, right, value] = tops.pop((left, right, value), number)
            left = right + 1
        for (left, right, value), top in tops.items():
            yield Span(top, left, number - 1, right), value
        tops = runs
