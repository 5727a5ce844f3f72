import sys

import pytest

from lotdesk import menu_entry

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="not for Windows or macOS")


def test_the_entry_is_added_and_removed(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    entry = tmp_path / "applications" / "lotdesk.desktop"
    assert menu_entry.main([]) == 0
    assert f'Exec="{sys.executable}" -P -m lotdesk.desktop %f' in entry.read_text().splitlines()
    assert menu_entry.ICON.is_file()
    assert menu_entry.main(["--remove"]) == 0
    assert not entry.exists()


def test_a_path_with_special_characters_stays_one_word():
    entry = menu_entry.desktop_entry('/my "100%" $HOME/python')
    assert r'Exec="/my \\"100%%\\" \\$HOME/python" -P' in entry


def test_a_folder_that_cannot_be_written_is_named(tmp_path, monkeypatch, capsys):
    (tmp_path / "applications").touch()
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    with pytest.raises(SystemExit):
        menu_entry.main([])
    assert str(tmp_path) in capsys.readouterr().err
