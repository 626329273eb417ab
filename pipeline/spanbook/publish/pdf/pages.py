"""Laid-out pages and their structure, as one process hands them to another for binding."""

from dataclasses import dataclass, field
from typing import NamedTuple

from spanbook.publish.pdf.sources import Sources

PT_PER_PX = 0.75  # WeasyPrint measures in CSS pixels, 96 to the inch


class Rectangle(NamedTuple):
    """A rectangle on a page, in points from the bottom left."""

    left: float
    bottom: float
    right: float
    top: float

    def holds_center_of(self, other: "Rectangle") -> bool:
        """Whether the other rectangle's center lies in this one."""
        center_x = (other.left + other.right) / 2
        center_y = (other.bottom + other.top) / 2
        return self.left <= center_x <= self.right and self.bottom <= center_y <= self.top


class Area(NamedTuple):
    """Where a figure or a link lies."""

    page: int
    rectangle: Rectangle


class Destination(NamedTuple):
    """Where a link or a bookmark leads: a page, and a height above its bottom edge."""

    page: int
    height_pt: float


class Bookmark(NamedTuple):
    """An entry in a PDF viewer's outline. Level 1 is the outermost."""

    level: int
    label: str
    destination: Destination


class Mark(NamedTuple):
    """A piece of marked content: its page, and its marked-content identifier there (ISO 32000-1, 14.7.4.2)."""

    page: int
    mcid: int


@dataclass(slots=True, eq=False)
class Element:
    """A structure element, or tag (ISO 32000-1, 14.7). Its kids are other elements and marks, in reading order."""

    role: str  # a standard structure type, such as "P", "H2" or "TD"
    kids: list["Element | Mark"] = field(default_factory=list)
    attributes: str = ""  # in PDF syntax
    text: str = ""  # a figure's alternative, a link's description, or the words of a heading that is not printed
    target: str = ""  # a link's anchor
    areas: list[Area] = field(default_factory=list)

    def add(self, role: str) -> "Element":
        """Appends an empty element to the kids, and returns it."""
        kid = Element(role)
        self.kids.append(kid)
        return kid


def is_heading(role: str) -> bool:
    """Whether a role is one of H1 to H6."""
    return role.startswith("H")


@dataclass(frozen=True)
class LaidOutPages:
    """One part of a document, laid out. Its pages count from 0."""

    html: str
    sources: Sources
    pdf: bytes
    pages: int
    anchors: dict[str, Destination]
    bookmarks: list[Bookmark]
    structure: Element | None  # None if our tagging does not work with the installed WeasyPrint
    language: str
