"""The command line. It starts without Qt and xlwings."""

from lotdesk.cli.entry import main

__all__ = ["main"]
