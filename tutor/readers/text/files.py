"""Decodes the bytes of a file to text, and refuses files that are not text."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from tutor.readers.text.limits import MAX_BYTES, too_many_bytes
from tutor.support.errors import InputError, Place

_COPY = "copy the text into a plain text file"
_TYPE = "type the text into a plain text file"
_UNPACK = "unpack it and open the text file inside"
_RESAVE = "save the file as plain text in UTF-8"

_SIGNATURES = (
    (rb"%PDF-\d", "a PDF file", _COPY),
    (rb"\{\\rtf", "a Rich Text document", _COPY),
    (rb"PK\x03\x04.*word/", "a Word document", _COPY),
    (rb"PK\x03\x04.*xl/", "an Excel workbook", "save the sheet as CSV, or " + _COPY),
    (rb"PK\x03\x04.*ppt/", "a PowerPoint presentation", _COPY),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file", _COPY),
    (rb"\xd0\xcf\x11\xe0", "a Word or Excel file", _COPY),
    (rb"PK\x03\x04", "a ZIP archive", _UNPACK),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a", "a compressed file", _UNPACK),
    (rb"\x89PNG", "a PNG image", _TYPE),
    (rb"\xff\xd8\xff", "a JPEG image", _TYPE),
    (rb"GIF8[79]a|RIFF....WEBP|II\*\x00|MM\x00\*|....ftyp(?:hei|avif)", "an image", _TYPE),
)
# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CODE_PAGES = {
    "cp1252": "Windows-1252 (Western European)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
}
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_ASCII = re.compile(r"[ -~\t\r\n]")


@dataclass(frozen=True)
class Decoded:
    """Text whose lines end in LF, and what was assumed to get it."""

    text: str
    notes: tuple[str, ...] = ()


def read_file(path: Path) -> Decoded:
    place = Place(str(path))
    try:
        stream = None if path.is_dir() else path.open("rb")
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("there is no such file", "check the name and the folder", place) from None
    except (OSError, ValueError) as error:
        raise _unreadable(error, str(path)) from None
    if stream is None:
        raise InputError("this is a folder, not a file", "name a file inside it", place)
    with stream:
        return read_stream(stream, str(path))


def read_stream(stream: BinaryIO, file: str) -> Decoded:
    data = bytearray()
    try:
        while len(data) <= MAX_BYTES:
            # read1 returns at a terminal's first end-of-file, where read would wait for another.
            chunk = getattr(stream, "read1", stream.read)(MAX_BYTES + 1 - len(data))
            if not chunk:
                break
            data += chunk
    except (OSError, ValueError) as error:
        raise _unreadable(error, file) from None
    return decode(bytes(data), file)


def decode(data: bytes, file: str) -> Decoded:
    try:
        _refuse_documents(data)
        if len(data) > MAX_BYTES:
            raise too_many_bytes()
        decoded = _decode(data)
        if _is_binary(decoded.text):
            raise InputError("this looks like a binary file, not text", _RESAVE)
    except InputError as error:
        raise error.in_file(file) from None
    return Decoded(unix_lines(decoded.text), decoded.notes)


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unreadable(error: Exception, file: str) -> InputError:
    reason = str(getattr(error, "strerror", None) or error).lower()
    return InputError(
        f"the file cannot be read ({reason})",
        "check its name and that you are allowed to read it",
        Place(file),
    )


def _refuse_documents(data: bytes) -> None:
    for signature, kind, fix in _SIGNATURES:
        if re.match(signature, data, re.DOTALL):
            raise InputError(f"this looks like {kind}, not plain text", fix)


def _is_binary(text: str) -> bool:
    # Text copied from a PDF may hold a few control characters for signs, which are reported later.
    sample = text[:_SAMPLE]
    return "\0\0" in text or len(_CONTROL.findall(sample)) > 2 + len(sample) // 16


def _decode(data: bytes) -> Decoded:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Decoded(_strictly(data[len(mark) :], encoding))
    if wide := _wide_encoding(data[:_SAMPLE]):
        return Decoded(_strictly(data, wide))
    if _is_utf8(data):
        return Decoded(_strictly(data, "UTF-8"))
    return _from_code_page(data)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        lines = unix_lines(data[: error.start].decode(encoding, "replace")).split("\n")
        raise InputError(
            f"the file is in {encoding}, but is damaged or cut short here",
            "retype this character, and " + _RESAVE,
            Place("", len(lines), len(lines[-1]) + 1, lines[-1]),
        ) from None


def _wide_encoding(sample: bytes) -> str | None:
    """Detect UTF-16 or UTF-32 with no byte order mark, from ASCII padded with zero bytes."""
    if b"\0" in sample:
        for encoding in ("UTF-32-LE", "UTF-32-BE", "UTF-16-LE", "UTF-16-BE"):
            text = sample.decode(encoding, "replace")
            if 4 * len(_ASCII.findall(text)) > len(text) and "\0" not in text:
                return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    """Whether the bytes are UTF-8: no more bytes are bad than non-ASCII characters are good."""
    text = data.decode("utf-8", "ignore")
    lost = len(data) - len(text.encode())
    return len(text) - len(text.encode("ascii", "ignore")) >= lost


def _from_code_page(data: bytes) -> Decoded:
    # Cyrillic words are runs of high bytes, where Latin scripts have one or two in a row.
    pages = ["cp1251"] if re.search(rb"[\xc0-\xff]{4}", data) else []
    # Inside a word, Windows-1250's ł, ą and ż would be the Western ³, ¹ and ¿.
    if re.search(rb"[a-z][\xb3\xb9\xbf][a-z]", data):
        pages.append("cp1250")
    for page in [*pages, *_CODE_PAGES]:
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        note = f"The file is not in UTF-8, so it is taken to be in {_CODE_PAGES[page]}."
        return Decoded(text, (note,))
    raise InputError("this looks like a binary file, or text in an unknown encoding", _RESAVE)
