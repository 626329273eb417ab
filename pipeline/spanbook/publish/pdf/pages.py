"""Laid-out pages and their structure, as one process hands them to another for binding."""

from dataclasses import dataclass, field

Box = tuple[float, float, float, float]  # left, bottom, right, top


@dataclass(slots=True, eq=False)
class Element:
    """A structure element of ISO 32000-1, 14.7. A kid is another, or a page and the MCID of content on it."""

    role: str
    kids: list["Element | tuple[int, int]"] = field(default_factory=list)
    attributes: str = ""  # in PDF syntax
    text: str = ""  # a figure's alternative, a link's description, or the words of a heading that is not printed
    target: str = ""  # a link's anchor
    areas: tuple[tuple[int, Box], ...] = ()  # where a figure or a link lies

    def add(self, role: str) -> "Element":
        self.kids.append(kid := Element(role))
        return kid


@dataclass(frozen=True)
class LaidOutPages:
    """Positions are in points from the bottom left, and pages count from 0 in the part."""

    pdf: bytes
    pages: int
    anchors: dict[str, tuple[int, float]]
    bookmarks: list[tuple[int, str, int, float]]
    structure: Element
    language: str
