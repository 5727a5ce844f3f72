import os

import pytest

from tests.standin.excel import excel  # noqa: F401

os.environ["QT_QPA_PLATFORM"] = "offscreen"
pytest.importorskip("PySide6.QtWidgets", reason="Qt cannot be loaded", exc_type=ImportError)


@pytest.fixture
def planner(qtbot, tmp_path):
    from tests.desktop.planner import Planner

    driver = Planner(qtbot, tmp_path)
    yield driver
    driver.leave()
