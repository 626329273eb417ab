"""One structure tree for the bound parts, with its links, written as PDF objects (ISO 14289-1, 7)."""

from collections.abc import Callable
from dataclasses import dataclass, field

from spanbook.publish.pdf.pages import Box, Element


def text_string(words: str) -> str:
    return f"<FEFF{words.encode('utf-16-be', 'replace').hex()}>"


def _references(numbers: list[int]) -> str:
    return "[" + " ".join(f"{number} 0 R" for number in numbers) + "]"


@dataclass
class Leaf:
    """A page of the bound document."""

    number: int  # of its object
    place: Callable[[Box], Box]  # from where a box was laid out to where it is printed
    annotations: list[int] = field(default_factory=list)
    owners: dict[int, int] = field(default_factory=dict)  # the element of each MCID


class Tree:
    """Objects are plain text, numbered from `root`: a book has too many for a library's classes."""

    def __init__(self, root: int, leaves: list[Leaf], anchors: dict[str, tuple[int, float]]) -> None:
        self.root, self.leaves, self.anchors = root, leaves, anchors
        self._objects = ["", ""]  # the root and the document
        self._top: list[int] = []
        self._links: list[int] = []  # the element of each annotation
        self._open_levels: list[int] = []

    def add(self, structure: Element, first_page: int) -> None:
        self._top += [self._write(kid, self.root + 1, first_page) for kid in structure.kids if isinstance(kid, Element)]

    def objects(self) -> list[str]:
        """A page's key in the parent tree is its index, and the annotations' keys follow."""
        parents = [_references([leaf.owners[mcid] for mcid in range(len(leaf.owners))]) for leaf in self.leaves]
        values = [self._new(each) for each in parents] + self._links
        tree = self._new("<</Nums[" + " ".join(f"{key} {value} 0 R" for key, value in enumerate(values)) + "]>>")
        self._objects[:2] = (
            f"<</Type/StructTreeRoot/K {self.root + 1} 0 R/ParentTree {tree} 0 R/ParentTreeNextKey {len(values)}>>",
            f"<</Type/StructElem/S/Document/P {self.root} 0 R/K{_references(self._top)}>>",
        )
        return self._objects

    def _new(self, text: str = "") -> int:
        self._objects.append(text)
        return self.root + len(self._objects) - 1

    def _heading(self, level: int) -> str:
        """Its depth among the headings above it, so that the first is H1 and no level is skipped."""
        self._open_levels = [*(each for each in self._open_levels if each < level), level]
        return f"H{len(self._open_levels)}"

    def _rectangle(self, page: int, box: Box) -> str:
        return "[{:.2f} {:.2f} {:.2f} {:.2f}]".format(*self.leaves[page].place(box))

    def _annotation(self, link: Element, owner: int, page: int, box: Box) -> str:
        to_page, top = self.anchors[link.target]
        leaf, goal = self.leaves[page], self.leaves[to_page]
        number = self._new(
            f"<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect{self._rectangle(page, box)}/P {leaf.number} 0 R"
            f"/Contents{text_string(link.text or f'Page {to_page + 1}')}"
            f"/StructParent {len(self.leaves) + len(self._links)}"
            f"/Dest[{goal.number} 0 R/XYZ 0 {goal.place((0, top, 0, top))[1]:.2f} null]>>"
        )
        self._links.append(owner)
        leaf.annotations.append(number)
        return f"<</Type/OBJR/Obj {number} 0 R/Pg {leaf.number} 0 R>>"

    def _write(self, element: Element, parent: int, first_page: int) -> int:
        number, role, attributes = self._new(), element.role, element.attributes
        if role[0] == "H":
            role = self._heading(int(role[1]))
        kids, home, more = [], None, ""
        for kid in element.kids:
            if isinstance(kid, Element):
                kids.append(f"{self._write(kid, number, first_page)} 0 R")
                continue
            leaf, mcid = self.leaves[first_page + kid[0]], kid[1]
            leaf.owners[mcid], home = number, home or leaf
            kids.append(str(mcid) if leaf is home else f"<</Type/MCR/Pg {leaf.number} 0 R/MCID {mcid}>>")
        if role == "Link" and element.target in self.anchors:
            kids += [self._annotation(element, number, first_page + page, box) for page, box in element.areas]
        elif role == "Link":
            role = "Span"
        elif role == "Figure":
            ((page, box),) = element.areas
            attributes = f"/O/Layout/Placement/Block/BBox{self._rectangle(first_page + page, box)}"
        if element.text and role != "Span":
            more += f"/{'ActualText' if role[0] == 'H' else 'Alt'}{text_string(element.text)}"
        if home:
            more += f"/Pg {home.number} 0 R"
        if attributes:
            more += f"/A<<{attributes}>>"
        self._objects[number - self.root] = f"<</Type/StructElem/S/{role}/P {parent} 0 R/K[{' '.join(kids)}]{more}>>"
        return number
