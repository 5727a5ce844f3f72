"""A workbook that is open in Excel for Windows. xlwings is imported only once Excel is needed."""

from lotdesk.workbook.live.book import LiveBook, calling_book, open_in_excel
from lotdesk.workbook.live.connection import ExcelBusy, ExcelError

__all__ = ["ExcelBusy", "ExcelError", "LiveBook", "calling_book", "open_in_excel"]
