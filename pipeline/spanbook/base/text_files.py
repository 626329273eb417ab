"""Reading a user's file, within the size limit and in whatever encoding Windows gave it."""

import codecs
import re
from pathlib import Path

from spanbook.base import limits, notices
from spanbook.base.errors import InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A word of Cyrillic, Greek, Chinese, Korean or Japanese in its own code page. Western text has such bytes one by one.
_OTHER_ALPHABET = rb"[\xa1-\xff]{3}|(?:[\x81-\xff][\x40-\xff]){3}|[\x81-\x90][\x40-\xff][\x81-\xff]"


def read_bytes(path: Path, max_bytes: int = limits.MAX_FILE_BYTES) -> bytes:
    """A file's content. One that is missing, unreadable or too large is an InputError that says what to do."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a file; give the path of a file")
        if path.stat().st_size > max_bytes:
            raise InputError(f"{path}: larger than the limit of {max_bytes // 1_000_000} MB; trim the file")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the name and the folder") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); close it in other programs") from None


def _likely_encodings(data: bytes) -> list[str]:
    """The encodings to try, in order."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return [encoding]
    # In UTF-16, each Western letter has a zero byte: its second if little-endian, and else its first.
    start = data[:400]
    if start.count(0) > len(start) // 4:
        is_little_endian = start[1::2].count(0) > start[0::2].count(0)
        return ["utf-16-le" if is_little_endian else "utf-16-be"]
    # Detection is unreliable on a few accented letters, and this code page is what US Windows writes.
    return ["utf-8", "cp1252"]


def _decoded(data: bytes) -> tuple[str | None, str | None]:
    """The text, or None if no encoding fits; and the name of its encoding if that is in doubt."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and re.search(_OTHER_ALPHABET, data):
            return text, "Windows-1252"
        return text, None
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    if guess is None:
        return None, None
    return str(guess), guess.encoding


def _least_ascii_word(text: str) -> str:
    """The word that a wrong encoding is most likely to have garbled, fit to print."""
    word = max(text.split(), key=lambda word: len(word.encode()) - len(word))
    return "".join(letter for letter in word if letter.isprintable())[:40]


def decode(data: bytes, path: Path, *, tell: bool = True) -> str:
    """A file's text, with plain newlines. With `tell`, the command ends by saying so if its encoding was a guess."""
    text, guessed_encoding = _decoded(data)
    if text is None or "\0" in text:
        raise InputError(f"{path}: this is not a text file; save it as UTF-8 text")
    if guessed_encoding and tell:
        notice = (
            f"{path} is not UTF-8, and was read as {guessed_encoding}. If '{_least_ascii_word(text)}' is garbled, "
            'save the file as UTF-8 (in Excel, "CSV UTF-8") and run this again.'
        )
        notices.ask_at_the_end(lambda _: [notice])
    text = text.lstrip("\ufeff").rstrip("\x1a")  # a byte-order mark, and the end-of-file mark of DOS
    return text.replace("\r\n", "\n").replace("\r", "\n")
