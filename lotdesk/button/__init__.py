"""The buttons inside Excel.

Macros saved in planners' workbooks call `lotdesk.button.solve()` and `lotdesk.button.compare()`,
so these two names must stay.
"""

from lotdesk.button.presses import compare, solve
from lotdesk.button.workbook import write_button_workbook

__all__ = ["compare", "solve", "write_button_workbook"]
