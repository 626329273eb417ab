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
_COMMENT_FORMS = {".toml": "# {}", ".csv": "# {}", ".j2": "{{# {} #}}", ".css": "/* {} */", ".js": "/* {} */"}
_STAMP_WORDS = "Until you edit this copy, spanbook uses its own latest version. Copied from "
# A stamp's whole line, in any of those comment forms. Its one group is the digest.
_STAMP = re.compile(rf"^(?:#|\{{#|/\*) {re.escape(_STAMP_WORDS)}([0-9a-f]{{16}})(?: #\}}| \*/)?[ \t]*\n?", re.M)
_ABSENT = object()  # the value of a key that a table does not have


def _text(data: bytes, name: str) -> str | None:
    """A file's text, or None if it is not of a kind that takes a stamp, or cannot be decoded."""
    with suppress(SpanbookError):
        if Path(name).suffix in _COMMENT_FORMS:
            return decode(data, Path(name), tell=False)
    return None


def unstamped(text: str) -> str:
    """A copy's text without its stamp."""
    return _STAMP.sub("", text)


def _lines(text: str) -> list[str]:
    return [line.rstrip() for line in unstamped(text).strip().split("\n")]


def digest(data: bytes, name: str) -> str:
    """A short fingerprint of a file, which is the same whatever its encoding, line endings and stamp."""
    text = _text(data, name)
    content = data if text is None else "\n".join(_lines(text)).encode()
    return hashlib.sha256(content).hexdigest()[:16]


def stamped(data: bytes, name: str) -> bytes:
    """A copy whose last line says what it was made from."""
    comment_form = _COMMENT_FORMS.get(Path(name).suffix)
    if comment_form is None:
        return data
    stamp = comment_form.format(_STAMP_WORDS + digest(data, name))
    return data.rstrip(b"\r\n") + f"\n{stamp}\n".encode()


@cache
def _first_digests() -> dict[str, str]:
    return json.loads((FIRST_RELEASE / "digests.json").read_bytes())


def first_release_file(relative: str) -> bytes | None:
    """A book or assumptions file as release 1.0.0 shipped it, or None if it shipped none at this path."""
    path = FIRST_RELEASE / relative.removeprefix("catalog/")
    return path.read_bytes() if path.is_file() else None


def _distinct_lines(data: bytes, name: str) -> set[str]:
    return set(_lines(_text(data, name) or ""))


def made_from(original: bytes, users: bytes, installed: bytes, name: str) -> bool:
    """Whether the user's file began as `original`, rather than as the installed file or a blank page."""
    original_lines = _distinct_lines(original, name)
    users_lines = _distinct_lines(users, name)
    shared_with_original = len(users_lines & original_lines)
    shared_with_installed = len(users_lines & _distinct_lines(installed, name))
    return shared_with_original > len(original_lines) / 2 and shared_with_original >= shared_with_installed


def _keys_of_table_lists(*tables: Mapping[str, Any]) -> set[str]:
    """The keys that hold a list of tables, such as [[families]], in any of these tables."""
    keys = set()
    for table in tables:
        for key, value in table.items():
            if isinstance(value, list) and value and isinstance(value[0], dict):
                keys.add(key)
    return keys


def with_edits(
    original: Mapping[str, Any], users: Mapping[str, Any], installed: Mapping[str, Any]
) -> tuple[dict[str, Any], list[str]]:
    """The installed table with every change that the user made to `original`.

    With it come the dotted keys whose values in the user's table gave way to the installed ones.
    """
    # A book's widths name its families, so its lists of tables stand or move together.
    list_keys = _keys_of_table_lists(original, users, installed)
    any_list_edited = any(users.get(key) != original.get(key) for key in list_keys)
    upgraded = {}
    updated_keys = []
    for key in {**installed, **users}:
        original_value = original.get(key, _ABSENT)
        users_value = users.get(key, _ABSENT)
        installed_value = installed.get(key, _ABSENT)
        if isinstance(original_value, dict) and isinstance(users_value, dict) and isinstance(installed_value, dict):
            upgraded[key], inner_keys = with_edits(original_value, users_value, installed_value)
            updated_keys += [f"{key}.{inner_key}" for inner_key in inner_keys]
            continue
        is_edited = users_value != original_value or (key in list_keys and any_list_edited)
        value = users_value if is_edited else installed_value
        if value is not _ABSENT:
            upgraded[key] = value
        if users_value is not _ABSENT and value != users_value:
            updated_keys.append(key)
    return upgraded, updated_keys


class Copies:
    """The copies in one working folder, with a record of those seen unedited and of what the user has been told.

    The record's keys are "copied <relative path>" and "told <topic>".
    """

    def __init__(self, folder: Path) -> None:
        self._record_path = folder / RECORD
        self._new_entries: dict[str, str] = {}
        self._notices_by_topic: dict[str, str] = {}

    @cached_property
    def _record(self) -> dict[str, str]:
        try:
            return dict(json.loads(self._record_path.read_bytes())["seen"])
        except (OSError, ValueError, KeyError, TypeError):
            return {}

    def _source_digest(self, relative: str, copy: bytes) -> str | None:
        """The digest of the shipped file that a copy was made from: by its stamp, the record or the first release."""
        if stamp := _STAMP.search(_text(copy, relative) or ""):
            return stamp[1]
        return self._record.get(f"copied {relative}", _first_digests().get(relative))

    def is_unedited(self, relative: str, copy: bytes, installed: bytes) -> bool:
        """Whether a copy is still as some release shipped it. One that equals the installed file goes on record."""
        copys_digest = digest(copy, relative)
        if copys_digest in (self._source_digest(relative, copy), _first_digests().get(relative)):
            return True
        if copys_digest != digest(installed, relative):
            return False
        self._new_entries[f"copied {relative}"] = copys_digest
        return True

    def is_behind(self, relative: str, copy: bytes, installed: bytes) -> bool:
        """Whether a copy was made from an older shipped file. One that only shares the name was not."""
        source_digest = self._source_digest(relative, copy)
        return source_digest is not None and source_digest != digest(installed, relative)

    def tell_once(self, topic: str, version: str, notice: str) -> None:
        """Queues a notice in place of any other on its topic, unless the user was told of this `version` before.

        The version is whatever makes the notice news when it changes, such as a shipped file's digest.
        """
        if self._record.get(f"told {topic}") != version:
            self._new_entries[f"told {topic}"] = version
            self._notices_by_topic[topic] = notice

    def take_notices(self) -> list[str]:
        """The notices due, which are then on record. In a read-only folder they come again."""
        if self._new_entries:
            record = {"format_version": 1, "seen": self._record | self._new_entries}
            with suppress(SpanbookError):
                replace_file(self._record_path, json.dumps(record, indent=1, sort_keys=True).encode())
        return list(self._notices_by_topic.values())
