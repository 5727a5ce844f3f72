"""A pytest plugin for machines that have only Python, and for CI, which must have everything."""

import os
import re

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

try:
    import PySide6.QtWidgets  # noqa: F401

    NO_QT = None
except ImportError as error:
    NO_QT = f"Qt's system libraries are missing: {error}"

NEVER_IN_CI = re.compile(r"\b(Excel|Windows|macOS)\b")


def pytest_addoption(pluginmanager):
    # The earliest hook there is: pytest-qt would end the whole run when it fails to load Qt.
    if NO_QT:
        pluginmanager.set_blocked("pytest-qt")


def pytest_collection_modifyitems(items):
    for item in items:
        if NO_QT and {"qapp", "qtbot"} & set(item.fixturenames):
            item.add_marker(pytest.mark.skip(reason=NO_QT))


def refuse_skip(report):
    if os.environ.get("LOTDESK_NO_SKIPS") and report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        if not NEVER_IN_CI.search(reason):
            report.outcome, report.longrepr = "failed", f"CI must run this test. {reason}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return refuse_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return refuse_skip((yield))
