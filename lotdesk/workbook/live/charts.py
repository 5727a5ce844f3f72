"""A report's chart as a native chart on a live sheet."""

from typing import Any

from lotdesk.workbook.live.com import colour, set_number_format, spanned
from lotdesk.workbook.report import Chart, Series
from lotdesk.workbook.report.styles import RULE

STACKED_COLUMNS, LINE, LINE_WITH_MARKERS = 52, 4, 65
CHART_TYPES = {"bar": STACKED_COLUMNS, "line": LINE_WITH_MARKERS, "dashed": LINE}
MARKERS = {"circle": 8, "square": 1}
DASHED = 4
CATEGORY_AXIS, VALUE_AXIS = 1, 2
EVENLY_SPACED = 2
BLANKS_AS_GAPS = 1
BELOW = -4107


def add_chart(sheet: Any, chart: Chart) -> None:
    place = spanned(sheet, chart.place)
    drawn = sheet.ChartObjects().Add(place.Left, place.Top, place.Width, place.Height).Chart
    for _ in range(drawn.SeriesCollection().Count):  # Excel's guesses from the selected cells
        drawn.SeriesCollection(1).Delete()
    for series in chart.series:
        added = drawn.SeriesCollection().NewSeries()
        added.Values = spanned(sheet, series.values)
        added.XValues = spanned(sheet, chart.categories)
        added.Name = series.name
        added.ChartType = CHART_TYPES[series.kind]
        _style(added, series)
    if any(series.kind == "bar" for series in chart.series):
        drawn.ChartGroups(1).GapWidth = 60
    drawn.DisplayBlanksAs = BLANKS_AS_GAPS
    drawn.HasTitle = drawn.HasLegend = True
    drawn.ChartTitle.Text = chart.title
    drawn.ChartTitle.Font.Size = 12
    drawn.Legend.Position = BELOW

    across, up = drawn.Axes(CATEGORY_AXIS), drawn.Axes(VALUE_AXIS)
    across.CategoryType = EVENLY_SPACED
    _label(across, chart.x_title, chart.x_format)
    _label(up, chart.y_title, chart.y_format)
    up.HasMajorGridlines = True
    up.MajorGridlines.Format.Line.ForeColor.RGB = colour(RULE)
    if chart.y_max is not None:
        up.MaximumScale = chart.y_max
    if chart.y_min is not None:
        up.MinimumScale = chart.y_min


def _style(added: Any, series: Series) -> None:
    rgb = colour(series.colour)
    if series.kind == "bar":
        added.Format.Fill.ForeColor.RGB = rgb
        return
    line = added.Format.Line
    line.Visible = True
    line.ForeColor.RGB = rgb
    line.Weight = 1.5 if series.kind == "dashed" else 2
    if series.kind == "dashed":
        line.DashStyle = DASHED
    else:
        added.MarkerStyle = MARKERS[series.marker]
        added.MarkerSize = 5
        added.MarkerBackgroundColor = added.MarkerForegroundColor = rgb


def _label(axis: Any, title: str, number_format: str) -> None:
    axis.HasTitle = True
    axis.AxisTitle.Text = title
    if number_format != "General":  # Which a chart takes only in Excel's own language
        set_number_format(axis.TickLabels, number_format)
