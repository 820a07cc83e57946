import errno
import os

import pytest

from tutor.support.errors import InputError
from tutor.support.storage import FileInTheWayError, write_files


def test_nothing_is_replaced_without_consent(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    old.write_text("mine")
    with pytest.raises(FileInTheWayError):
        write_files({new: "a", old: "b"})
    assert (old.read_text("utf-8"), new.exists()) == ("mine", False)
    write_files({old: "b"}, overwrite=True)
    assert old.read_text("utf-8") == "b"


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    old = tmp_path / "old"
    old.write_text("mine")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        write_files({old: "new"}, overwrite=True)
    assert (old.read_text("utf-8"), list(tmp_path.iterdir())) == ("mine", [old])


@pytest.mark.parametrize("name", ["missing/file", ".", "a\0b", "x" * 300])
def test_a_bad_path_is_an_input_error(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_files({tmp_path / name: "text"})
    assert not list(tmp_path.iterdir())
