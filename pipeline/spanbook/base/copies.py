"""A user's copy of a shipped file: whether it was edited, and what the edits are.

A copy is known by a stamp of what it was made from, or by having been seen to equal the shipped file. Release 1.0.0
wrote bare copies, so `first_release/` keeps its digests, and its books and assumptions. That folder never changes.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from spanbook.base.errors import SpanbookError
from spanbook.base.storage import replace_file
from spanbook.base.text_files import decode

FIRST_RELEASE = Path(__file__).with_name("first_release")
RECORD = ".spanbook-copies.json"
_COMMENTS = {".toml": "# {}", ".csv": "# {}", ".j2": "{{# {} #}}", ".css": "/* {} */", ".js": "/* {} */"}
_STAMP_WORDS = "Until you edit this copy, spanbook uses its own latest version. Copied from "
_STAMP = re.compile(rf"^(?:#|\{{#|/\*) {re.escape(_STAMP_WORDS)}([0-9a-f]{{16}})(?: #\}}| \*/)?[ \t]*\n?", re.M)
_ABSENT = object()


def _text(data: bytes, name: str) -> str | None:
    with suppress(SpanbookError):
        if Path(name).suffix in _COMMENTS:
            return decode(data, Path(name), tell=False)
    return None


def unstamped(text: str) -> str:
    return _STAMP.sub("", text)


def _lines(text: str) -> list[str]:
    return [line.rstrip() for line in unstamped(text).strip().split("\n")]


def digest(data: bytes, name: str) -> str:
    """The same whatever the encoding, the line endings and the stamp."""
    text = _text(data, name)
    return hashlib.sha256(data if text is None else "\n".join(_lines(text)).encode()).hexdigest()[:16]


def stamped(data: bytes, name: str) -> bytes:
    """A copy whose last line says what it was made from."""
    comment = _COMMENTS.get(Path(name).suffix)
    if comment is None:
        return data
    return data.rstrip(b"\r\n") + f"\n{comment.format(_STAMP_WORDS + digest(data, name))}\n".encode()


@cache
def _first_digests() -> dict[str, str]:
    return json.loads((FIRST_RELEASE / "digests.json").read_bytes())


def first_release_file(relative: str) -> bytes | None:
    path = FIRST_RELEASE / relative.removeprefix("catalog/")
    return path.read_bytes() if path.is_file() else None


def made_from(original: bytes, own: bytes, installed: bytes, name: str) -> bool:
    """Whether `own` began as `original`, rather than as the installed file or a blank page."""
    old, mine, new = (set(_lines(_text(data, name) or "")) for data in (original, own, installed))
    return len(mine & old) > len(old) / 2 and len(mine & old) >= len(mine & new)


def with_edits(
    original: Mapping[str, Any], own: Mapping[str, Any], installed: Mapping[str, Any]
) -> tuple[dict[str, Any], list[str]]:
    """The installed table with every change that `own` made to `original`; and the keys whose old values give way."""
    # A book's widths name its families, so its lists of tables stand or move together.
    lists = {
        key
        for table in (original, own, installed)
        for key, value in table.items()
        if isinstance(value, list) and value and isinstance(value[0], dict)
    }
    lists_edited = any(own.get(key) != original.get(key) for key in lists)
    result, moved = {}, []
    for key in {**installed, **own}:
        old, mine, new = (table.get(key, _ABSENT) for table in (original, own, installed))
        if isinstance(old, dict) and isinstance(mine, dict) and isinstance(new, dict):
            result[key], inner = with_edits(old, mine, new)
            moved += [f"{key}.{name}" for name in inner]
            continue
        value = mine if mine != old or (key in lists and lists_edited) else new
        if value is not _ABSENT:
            result[key] = value
        if mine is not _ABSENT and value != mine:
            moved.append(key)
    return result, moved


class Copies:
    """The copies in one working folder, with a record of those seen unedited and of what has been said."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / RECORD
        self._news: dict[str, str] = {}
        self._notices: dict[str, str] = {}

    @cached_property
    def _record(self) -> dict[str, str]:
        try:
            return dict(json.loads(self._path.read_bytes())["seen"])
        except (OSError, ValueError, KeyError, TypeError):
            return {}

    def _source(self, relative: str, own: bytes) -> str | None:
        """The digest of the shipped file that this copy was made from."""
        stamp = _STAMP.search(_text(own, relative) or "")
        return stamp[1] if stamp else self._record.get(f"copied {relative}", _first_digests().get(relative))

    def is_unedited(self, relative: str, own: bytes, installed: bytes) -> bool:
        mine = digest(own, relative)
        if mine in (self._source(relative, own), _first_digests().get(relative)):
            return True
        if mine != digest(installed, relative):
            return False
        self._news[f"copied {relative}"] = mine
        return True

    def is_behind(self, relative: str, own: bytes, installed: bytes) -> bool:
        """A file that was never a copy, and only shares a shipped file's name, cannot be."""
        return self._source(relative, own) not in (None, digest(installed, relative))

    def tell_once(self, topic: str, about: str, notice: str) -> None:
        """Once for each value of `about`. A later notice on a topic takes the place of an earlier one."""
        if self._record.get(f"told {topic}") != about:
            self._news[f"told {topic}"], self._notices[topic] = about, notice

    def told(self) -> list[str]:
        """The notices due, which are then on record. In a read-only folder they come again."""
        if self._news:
            record = {"format_version": 1, "seen": self._record | self._news}
            with suppress(SpanbookError):
                replace_file(self._path, json.dumps(record, indent=1, sort_keys=True).encode())
        return list(self._notices.values())
