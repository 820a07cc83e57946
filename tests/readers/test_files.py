import io
import subprocess
import sys

import pytest

from tutor.readers.text.files import Decoded, decode, read_file, read_stream
from tutor.readers.text.limits import MAX_BYTES
from tutor.support.errors import InputError

TEXT = "max 3 fenêtre\nfenêtre ≤ 4\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_unicode_needs_no_note(mark, encoding, newline):
    assert decode((mark + TEXT.replace("\n", newline)).encode(encoding), "f") == Decoded(TEXT, ())


@pytest.mark.parametrize(
    ("text", "page"),
    [("max 3 fenêtre – 2 €", "1252"), ("при ограничениях", "1251"), ("max 3 krzesła", "1250")],
)
def test_a_code_page_is_named(text, page):
    decoded = decode(text.encode(f"cp{page}"), "f")
    assert decoded.text == text
    assert f"Windows-{page}" in decoded.notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7\n", "a PDF file"),
        (b"PK\x03\x04\0\0word/document.xml", "a Word document"),
        (b"PK\x03\x04\0\0xl/workbook.xml", "an Excel workbook"),
        (b"\x89PNG\r\n", "a PNG image"),
        (b"{\\rtf1 max x}", "a Rich Text document"),
        (bytes(range(256)), "a binary file"),
        (bytes(100), "a binary file"),
        (b"\x01\x02\x03max x", "a binary file"),
        (b"max x\n" * 1000 + bytes(2), "a binary file"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
        (TEXT.encode() + b"\xff", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_text_is_named(data, cause):
    with pytest.raises(InputError, match=cause) as raised:
        decode(data, "homework")
    assert raised.value.fix and raised.value.place.file == "homework"


def test_a_few_control_characters_from_a_pdf_are_still_text():
    assert decode(b"x \x14 4, x \x15 0", "f").text == "x \x14 4, x \x15 0"


def test_no_more_than_the_limit_is_read():
    assert len(read_stream(io.BytesIO(b"x" * MAX_BYTES), "-").text) == MAX_BYTES
    stream = io.BytesIO(b"x" * 2 * MAX_BYTES)
    with pytest.raises(InputError, match="5 MB"):
        read_stream(stream, "-")
    assert stream.tell() == MAX_BYTES + 1


def test_paths(tmp_path):
    (tmp_path / "p.lp").write_bytes(TEXT.encode())
    assert read_file(tmp_path / "p.lp").text == TEXT
    for name, cause in [("", "a folder"), ("q.lp", "no such file"), ("q" * 999, "cannot be read")]:
        with pytest.raises(InputError, match=cause):
            read_file(tmp_path / name)


def test_reading_a_file_does_not_load_sympy():
    check = "import sys, tutor.readers.text.files; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0
