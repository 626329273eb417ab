"""The last sweep of a book, kept so that a change of price or rates needs no redesign."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np

from spanbook.base.places import PACKAGE
from spanbook.base.storage import replacing_file
from spanbook.books.book import Book
from spanbook.results.untyped import Row
from spanbook.sections.shapes import Shapes


@cache
def program_digest() -> str:
    digest = hashlib.sha256(np.__version__.encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def design_key(books: list[Book], shapes: Shapes, trucks: object = None) -> str:
    """Changes with the program and with every input that design reads, and with nothing else."""
    digest = hashlib.sha256(f"{program_digest()}{trucks!r}".encode())
    digest.update(repr((shapes.names.tolist(), shapes.figures.tolist(), shapes.available.tolist())).encode())
    for book in books:
        families = [(family.name, family.spans_ft) for family in book.file.families]
        digest.update(repr((book.rules, families, book.file.widths, book.file.girder, book.searches)).encode())
    return digest.hexdigest()


class SweepCache:
    """A line of JSON for each batch of rows, then a digest of the key and those lines."""

    def __init__(self, path: Path, key: str) -> None:
        self.path, self.key = path, key

    def is_valid(self) -> bool:
        digest, last = hashlib.sha256(self.key.encode()), b""
        try:
            with self.path.open("rb") as file:
                for line in file:
                    digest.update(last)
                    last = line
        except OSError:
            return False
        return last == digest.hexdigest().encode()

    def read(self) -> Iterator[list[Row]]:
        with self.path.open("rb") as file:
            yield from (json.loads(line) for line in file if line.startswith(b"["))

    def fill(self, design: Callable[[], Iterator[list[Row]]]) -> Iterator[list[Row]]:
        digest = hashlib.sha256(self.key.encode())
        with replacing_file(self.path) as draft, draft.open("wb") as file:
            for rows in design():
                line = json.dumps(rows).encode() + b"\n"
                digest.update(line)
                file.write(line)
                yield rows
            file.write(digest.hexdigest().encode())
