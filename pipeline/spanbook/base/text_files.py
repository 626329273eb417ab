"""Reading a user's file, within the size limit and in whatever encoding Windows gave it."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from spanbook.base import limits, notices
from spanbook.base.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A word of Cyrillic, Greek, Chinese, Korean or Japanese in its own code page. Western text has such bytes one by one.
_OTHER_ALPHABET = rb"[\xa1-\xff]{3}|(?:[\x81-\xff][\x40-\xff]){3}|[\x81-\x90][\x40-\xff][\x81-\xff]"


def read_bytes(path: Path, max_bytes: int = limits.MAX_FILE_BYTES) -> bytes:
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


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:400]
    if head.count(0) > len(head) // 4:
        return ["utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"]
    # Detection is unreliable on a few accented letters, and this code page is what US Windows writes.
    return ["utf-8", "cp1252"]


def _decoded(data: bytes) -> tuple[str, str | None]:
    """The text, and the name of its encoding if that is in doubt."""
    for encoding in _encodings(data):
        with suppress(UnicodeDecodeError):
            in_doubt = encoding == "cp1252" and re.search(_OTHER_ALPHABET, data)
            return data.decode(encoding), "Windows-1252" if in_doubt else None
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    return ("\0", None) if guess is None else (str(guess), guess.encoding)


def decode(data: bytes, path: Path, *, tell: bool = True) -> str:
    """Text with plain newlines. With `tell`, the command ends by saying so if its encoding was a guess."""
    text, guessed = _decoded(data)
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file; save it as UTF-8 text")
    if guessed and tell:
        sample = "".join(filter(str.isprintable, max(text.split(), key=lambda word: len(word.encode()) - len(word))))
        notice = (
            f"{path} is not UTF-8, and was read as {guessed}. If '{sample[:40]}' is garbled, "
            'save the file as UTF-8 (in Excel, "CSV UTF-8") and run this again.'
        )
        notices.ask_at_the_end(lambda _: [notice])
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
