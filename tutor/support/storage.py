"""Writing files so that nothing is left half-written or silently replaced."""

import errno
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from tutor.support.errors import InputError, Place

_FIXES = {
    errno.ENOENT: "create the folder first, or choose another",
    errno.ENOSPC: "free some space, or choose another disk",
    errno.EISDIR: "give a file name, not a folder",
}


class FileInTheWayError(InputError):
    """The file exists, and nobody has agreed to replace it."""


def write_files(files: Mapping[Path, str], overwrite: bool = False) -> None:
    """Write every text beside its file first, and move them into place only if all were written."""
    drafts: dict[Path, Path] = {}
    path = next(iter(files))
    try:
        clashes = [str(path) for path, text in files.items() if _would_replace(path, text)]
        if clashes and not overwrite:
            cause = "the file exists already" if len(clashes) == 1 else "the files exist already"
            fix = "choose another name, or pass --force to replace"
            raise FileInTheWayError(cause, fix, Place(" and ".join(clashes)))
        for path, text in files.items():
            if is_stream(path):
                path.write_text(text, encoding="utf-8")
                continue
            _check(path)
            target = path.resolve()
            drafts[target] = target.with_name(f".{secrets.token_hex(6)}.tmp")
            with drafts[target].open("x", encoding="utf-8", newline="\n") as draft:
                draft.write(text)
                draft.flush()
                os.fsync(draft.fileno())
            if target.exists():
                shutil.copymode(target, drafts[target])
        for path, written in drafts.items():
            written.replace(path)
    except (OSError, ValueError, RuntimeError) as error:
        if isinstance(error, InputError):
            raise
        reason = (getattr(error, "strerror", None) or str(error)).lower()
        fix = _FIXES.get(getattr(error, "errno", 0), "choose another name or folder")
        raise InputError(f"cannot write the file: {reason}", fix, Place(str(path))) from None
    finally:
        for written in drafts.values():
            with suppress(OSError):
                written.unlink(missing_ok=True)


def is_stream(path: Path) -> bool:
    """A pipe or a device, which can be written to but not replaced."""
    with suppress(OSError, ValueError):
        return path.exists() and not path.is_file() and not path.is_dir()
    return False


def _would_replace(path: Path, text: str) -> bool:
    content = text.encode()
    return path.is_file() and (path.stat().st_size != len(content) or path.read_bytes() != content)


def _check(path: Path) -> None:
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "it is a folder")
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
