"""The last sweep of a book, kept so that a change of price or rates needs no redesign."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

import numpy as np

from spanbook.base.places import PACKAGE
from spanbook.base.storage import replacing_file
from spanbook.books.book import Book
from spanbook.sections.shapes import Shapes

Cached = TypeVar("Cached")


@cache
def program_digest() -> str:
    """A SHA-256 of all spanbook's source and of numpy's version, either of which could change a design."""
    digest = hashlib.sha256(np.__version__.encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def design_key(books: list[Book], shapes: Shapes, trucks: object = None) -> str:
    """A cache's key: it changes with the program and with every input that design reads, and with nothing else."""
    digest = hashlib.sha256(f"{program_digest()}{trucks!r}".encode())
    digest.update(repr((shapes.names.tolist(), shapes.figures.tolist(), shapes.available.tolist())).encode())
    for book in books:
        families = [(family.name, family.spans_ft) for family in book.file.families]
        digest.update(repr((book.rules, families, book.file.widths, book.file.girder, book.searches)).encode())
    return digest.hexdigest()


class SweepCache(Generic[Cached]):
    """A file with a line of JSON for each batch of a sweep's results, and then a digest of the key and those lines.

    The digest fails alike for another key, a damaged file and a sweep that was stopped.
    """

    def __init__(self, path: Path, key: str) -> None:
        self.path = path
        self.key = key

    def is_valid(self) -> bool:
        """Whether the file holds a whole sweep that was made under this key."""
        digest = hashlib.sha256(self.key.encode())
        last_line = b""
        try:
            with self.path.open("rb") as file:
                for line in file:
                    digest.update(last_line)  # one line behind, so that the stored digest is left out
                    last_line = line
        except OSError:
            return False
        return last_line == digest.hexdigest().encode()

    def read(self) -> Iterator[list[Cached]]:
        """The stored batches, one at a time. Tuples come back as lists."""
        with self.path.open("rb") as file:
            for line in file:
                if line.startswith(b"["):  # all but the digest
                    yield json.loads(line)

    def fill(self, design: Callable[[], Iterator[list[Cached]]]) -> Iterator[list[Cached]]:
        """The batches that `design` yields, each stored as it passes. The file is replaced only after the last."""
        digest = hashlib.sha256(self.key.encode())
        with replacing_file(self.path) as draft, draft.open("wb") as file:
            for batch in design():
                line = json.dumps(batch).encode() + b"\n"
                digest.update(line)
                file.write(line)
                yield batch
            file.write(digest.hexdigest().encode())
