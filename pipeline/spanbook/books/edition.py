"""An edition on disk: a folder with its results and its manifest, which holds every input."""

import base64
import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path

from spanbook.base.errors import InputError
from spanbook.base.schema import FORMAT_VERSION, check_format_version
from spanbook.base.storage import surviving_folder
from spanbook.base.text_files import read_bytes
from spanbook.base.version import VERSION
from spanbook.books.manifest import EditionFacts, Manifest, StoredInput

MANIFEST = "manifest.json"
DESIGNS = "designs.csv"
LEAST_COST = "least-cost"
# An edition's files, by the name of their format.
FILES = {"pdf": "book.pdf", "html": "index.html", "csv": DESIGNS, "xlsx": "designs.xlsx", LEAST_COST: "least-cost.csv"}
MAX_EDITION_FILE_BYTES = 500_000_000
_MONTH_FOLDER = re.compile(r"\d{4}-\d\d")
_ESSENTIAL_KEYS = ("book", "title", "month", "basis", "options", "files", "bridges")


def _stored_input(data: bytes) -> StoredInput:
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        return {"sha256": sha256, "text": data.decode("utf-8")}
    except UnicodeDecodeError:
        return {"sha256": sha256, "base64": base64.b64encode(data).decode()}


def _input_bytes(stored: StoredInput) -> bytes:
    if "text" in stored:
        return stored["text"].encode("utf-8")
    return base64.b64decode(stored["base64"])


def new_manifest(facts: EditionFacts, inputs: dict[str, bytes]) -> Manifest:
    """The manifest of an edition that has no files yet, and has not been compared with the last."""
    return {
        "format_version": FORMAT_VERSION,
        "spanbook_version": VERSION,
        **facts,
        "files": [],
        "since_last_edition": None,
        "inputs": {name: _stored_input(data) for name, data in sorted(inputs.items())},
    }


def manifest_bytes(manifest: Manifest) -> bytes:
    """The contents of manifest.json. The long inputs go last, so that the rest can be read at the top."""
    ordered = {key: value for key, value in manifest.items() if key != "inputs"}
    ordered["inputs"] = manifest["inputs"]
    return json.dumps(ordered, indent=1).encode() + b"\n"


@dataclass(frozen=True)
class Edition:
    """One month's issue of a book, as it is stored."""

    folder: Path
    manifest: Manifest

    @property
    def inputs(self) -> dict[str, bytes]:
        """The files that it was built from, by their names in the catalog."""
        return {name: _input_bytes(stored) for name, stored in self.manifest["inputs"].items()}


def _is_whole(manifest: Manifest) -> bool:
    """Whether a manifest has all that `rebuild`, `diff` and the index read. A value of the wrong type raises."""
    float(manifest["price"]["usd_per_lb"])
    for stored in manifest["inputs"].values():
        _input_bytes(stored)
    return (
        all(key in manifest for key in _ESSENTIAL_KEYS)
        and "month" in manifest["price"]
        and all("sha256" in stored for stored in manifest["inputs"].values())
    )


def open_edition(folder: Path) -> Edition:
    """The edition in a folder; an InputError if its manifest is missing, damaged or of a later format."""
    folder = surviving_folder(folder)
    path = folder / MANIFEST
    if not path.is_file():
        raise InputError(f"{folder}: no {MANIFEST} here; give an edition's folder, such as output/colorado/2026-12")
    try:
        manifest = json.loads(read_bytes(path, MAX_EDITION_FILE_BYTES))
        check_format_version(manifest["format_version"], path)
        is_whole = _is_whole(manifest)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        is_whole = False
    if not is_whole:
        raise InputError(f"{path}: damaged, or not an edition's manifest; build the edition again")
    return Edition(folder, manifest)


def edition_folders(book_folder: Path) -> list[Path]:
    """The folders of a book's editions, oldest first."""
    folders = [path.parent for path in book_folder.glob(f"*/{MANIFEST}")]
    return sorted(folder for folder in folders if _MONTH_FOLDER.fullmatch(folder.name))
