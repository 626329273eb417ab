"""A catalog table that the user's file adds to, rather than replaces."""

import csv
from pathlib import Path

from spanbook.base.catalog import Catalog
from spanbook.base.schema import FORMAT_VERSION

File = tuple[bytes, Path]  # its content and its path


def read_layers(catalog: Catalog, relative: str) -> tuple[File | None, File | None]:
    """The shipped file and the user's, each None if there is none. An old edition may have stored neither."""
    shipped = catalog.read_shipped(relative)
    if shipped is None:
        return None, None
    shipped_data, _ = shipped
    users_data, users_path = catalog.read(relative)
    if users_data == shipped_data or not users_data.strip():
        catalog.files_read[relative] = b""  # an edition records that there was none, not a second copy
        return shipped, None
    return shipped, (users_data, users_path)


def rows_as_written(data: bytes, columns: tuple[str, ...]) -> list[list[str]] | None:
    """The body of a CSV file exactly as spanbook wrote it; or None if it needs the slow, tolerant reading."""
    if not data.isascii():
        return None
    lines = data.decode().splitlines()
    try:
        rows = list(csv.reader(line for line in lines if not line.startswith("#")))
    except csv.Error:
        return None
    if not rows:
        return None
    header, *body = rows
    if tuple(header) != columns:
        return None
    for row in body:
        if len(row) != len(columns) or row[-1] != str(FORMAT_VERSION):  # the last column is format_version
            return None
    return body
