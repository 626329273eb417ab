"""A catalog table that the user's file adds to, rather than replaces."""

import csv
from pathlib import Path

from spanbook.base.catalog import Catalog

File = tuple[bytes, Path]


def read_layers(catalog: Catalog, relative: str) -> tuple[File | None, File | None]:
    """The shipped file and the user's. There is neither when an edition is rebuilt that did not store them."""
    if (shipped := catalog.read_shipped(relative)) is None:
        return None, None
    own = catalog.read(relative)
    if own[0] == shipped[0] or not own[0].strip():
        catalog.files_read[relative] = b""  # an edition records that there was none, not a second copy
        return shipped, None
    return shipped, own


def rows_as_written(data: bytes, columns: tuple[str, ...]) -> list[list[str]] | None:
    """The rows of a file that no spreadsheet has touched, which need none of the slow, tolerant reading."""
    if not data.isascii():
        return None
    lines = data.decode().splitlines()
    try:
        rows = list(csv.reader(line for line in lines if not line.startswith("#")))
    except csv.Error:
        return None
    if not rows or tuple(rows[0]) != columns or any(len(row) != len(columns) or row[-1] != "1" for row in rows[1:]):
        return None
    return rows[1:]
