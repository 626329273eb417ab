"""An owner's logo, as a data URL so that pages stay self-contained."""

import base64

from spanbook.base.catalog import Catalog, stays_inside
from spanbook.base.errors import InputError
from spanbook.books.book import Book

_MAX_MB = 2
_MAX_BYTES = _MAX_MB * 1_000_000
_BYTES_BEFORE_SVG_TAG = 2000  # room for a declaration and comments


def _image_type(data: bytes) -> str | None:
    """An image's media type, told by how the file begins. None if it is not a PNG, JPEG or SVG."""
    if data.startswith(b"\x89PNG"):
        return "image/png"
    if data.startswith(b"\xff\xd8"):
        return "image/jpeg"
    if b"<svg" in data[:_BYTES_BEFORE_SVG_TAG]:
        return "image/svg+xml"
    return None


def logo_url(catalog: Catalog, book: Book) -> str:
    """The data URL of the logo that a book names, or "" if it names none."""
    name = book.file.owner.logo.replace("\\", "/")
    if not name:
        return ""
    problem = f"{book.path}: owner.logo: '{name}'"
    if not stays_inside(name) or not (catalog.folder / name).resolve().is_relative_to(catalog.folder.resolve()):
        raise InputError(f"{problem} is outside the working folder; copy it in and give its name")
    try:
        data, _ = catalog.read(name)
    except InputError:
        raise InputError(f"{problem} cannot be read from the working folder; check the name") from None
    image_type = _image_type(data)
    if image_type is None or len(data) > _MAX_BYTES:
        raise InputError(f"{problem} is not a PNG, JPEG or SVG file of up to {_MAX_MB} MB; save it as one")
    return f"data:{image_type};base64,{base64.b64encode(data).decode()}"
