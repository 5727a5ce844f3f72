"""Result tabs into an .xlsx or .xlsm package, and the package safely onto the disk."""

from lotdesk.workbook.writing.errors import SaveError
from lotdesk.workbook.writing.grafting import graft
from lotdesk.workbook.writing.rendering import standalone

__all__ = ["SaveError", "graft", "standalone"]
