"""One structure tree for the bound parts, with its links, written as PDF objects (ISO 14289-1, 7).

The objects are plain text in PDF syntax, because a book has too many for a library's classes. In that syntax,
`<<...>>` is a dictionary, `[...]` an array, and `12 0 R` a reference to object number 12.
"""

from dataclasses import dataclass, field

from spanbook.publish.pdf.page_edits import Placement
from spanbook.publish.pdf.pages import Destination, Element, Rectangle, is_heading


def text_string(words: str) -> str:
    """Any text as a PDF string: UTF-16 in hexadecimal, which needs no escapes."""
    return f"<FEFF{words.encode('utf-16-be', 'replace').hex()}>"


def _array_of_references(numbers: list[int]) -> str:
    return "[" + " ".join(f"{number} 0 R" for number in numbers) + "]"


@dataclass
class BoundPage:
    """A page of the bound document. The tree fills in the last two fields, which hold object numbers."""

    object_number: int
    placement: Placement
    annotations: list[int] = field(default_factory=list)  # its links
    elements_by_mcid: dict[int, int] = field(default_factory=dict)  # the tag that owns each mark

    def rectangle_text(self, rectangle: Rectangle) -> str:
        """A laid-out rectangle as it lies on the paper, in PDF syntax."""
        return "[{:.2f} {:.2f} {:.2f} {:.2f}]".format(*self.placement.on_paper(rectangle))


class StructureTree:
    """The tags of a bound document, as PDF objects numbered from `root_number` up."""

    def __init__(self, root_number: int, pages: list[BoundPage], anchors: dict[str, Destination]) -> None:
        self.root_number = root_number
        self.pages = pages
        self._anchors = anchors
        self._objects: list[str] = []
        self._new_object()  # the root
        self._document_number = self._new_object()
        self._top_elements: list[int] = []
        self._link_elements: list[int] = []  # the tag that owns each link annotation
        self._open_heading_levels: list[int] = []

    def add_part(self, structure: Element, first_page: int) -> None:
        """Appends the tags of a part, whose first page has this index in the document."""
        for kid in structure.kids:
            if isinstance(kid, Element):
                self._top_elements.append(self._write_element(kid, self._document_number, first_page))

    def finished_objects(self) -> list[str]:
        """All the tree's objects in order, once every part is added."""
        # The parent tree leads from content back to its tag. A page's key is its index, and the links' keys follow.
        parents = []
        for page in self.pages:
            owners = [page.elements_by_mcid[mcid] for mcid in range(len(page.elements_by_mcid))]
            parents.append(self._new_object(_array_of_references(owners)))
        parents += self._link_elements
        keys_and_parents = " ".join(f"{key} {number} 0 R" for key, number in enumerate(parents))
        parent_tree = self._new_object(f"<</Nums[{keys_and_parents}]>>")
        self._fill_object(
            self.root_number,
            f"<</Type/StructTreeRoot/K {self._document_number} 0 R"
            f"/ParentTree {parent_tree} 0 R/ParentTreeNextKey {len(parents)}>>",
        )
        self._fill_object(
            self._document_number,
            f"<</Type/StructElem/S/Document/P {self.root_number} 0 R/K{_array_of_references(self._top_elements)}>>",
        )
        return self._objects

    def _new_object(self, text: str = "") -> int:
        """Adds an object and returns its number. One that must refer to later objects is filled in afterwards."""
        self._objects.append(text)
        return self.root_number + len(self._objects) - 1

    def _fill_object(self, number: int, text: str) -> None:
        self._objects[number - self.root_number] = text

    def _role_in_document(self, element: Element) -> str:
        """An element's role once the parts are bound. Ask in reading order.

        A heading's level becomes its depth among the headings above it, so that the first is H1 and no level is
        skipped. A link whose anchor is in no part becomes plain text.
        """
        if is_heading(element.role):
            level = int(element.role[1])
            levels_above = [above for above in self._open_heading_levels if above < level]
            self._open_heading_levels = [*levels_above, level]
            return f"H{len(self._open_heading_levels)}"
        if element.role == "Link" and element.target not in self._anchors:
            return "Span"
        return element.role

    def _write_annotation(self, link: Element, link_number: int, page: BoundPage, rectangle: Rectangle) -> str:
        """Writes one clickable area of a link, and returns the kid by which the link's tag refers to it."""
        destination = self._anchors[link.target]
        target_page = self.pages[destination.page]
        height_pt = target_page.placement.height_on_paper(destination.height_pt)
        description = link.text or f"Page {destination.page + 1}"
        parent_tree_key = len(self.pages) + len(self._link_elements)
        number = self._new_object(
            f"<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect{page.rectangle_text(rectangle)}"
            f"/P {page.object_number} 0 R/Contents{text_string(description)}/StructParent {parent_tree_key}"
            f"/Dest[{target_page.object_number} 0 R/XYZ 0 {height_pt:.2f} null]>>"
        )
        self._link_elements.append(link_number)
        page.annotations.append(number)
        return f"<</Type/OBJR/Obj {number} 0 R/Pg {page.object_number} 0 R>>"

    def _write_kids(self, element: Element, number: int, first_page: int) -> tuple[list[str], BoundPage | None]:
        """Writes what is under an element. Returns its kids in PDF syntax, and the page of its first mark."""
        kids = []
        home_page = None
        for kid in element.kids:
            if isinstance(kid, Element):
                kids.append(f"{self._write_element(kid, number, first_page)} 0 R")
                continue
            page = self.pages[first_page + kid.page]
            page.elements_by_mcid[kid.mcid] = number
            if home_page is None:
                home_page = page
            if page is home_page:
                kids.append(str(kid.mcid))
            else:
                kids.append(f"<</Type/MCR/Pg {page.object_number} 0 R/MCID {kid.mcid}>>")
        return kids, home_page

    def _attributes(self, element: Element, first_page: int) -> str:
        if element.role != "Figure":
            return element.attributes
        (area,) = element.areas
        bounding_box = self.pages[first_page + area.page].rectangle_text(area.rectangle)
        return f"/O/Layout/Placement/Block/BBox{bounding_box}"

    def _write_element(self, element: Element, parent_number: int, first_page: int) -> int:
        """Writes an element and all that is under it, and returns its object number."""
        number = self._new_object()
        role = self._role_in_document(element)
        kids, home_page = self._write_kids(element, number, first_page)
        if role == "Link":
            for area in element.areas:
                kids.append(self._write_annotation(element, number, self.pages[first_page + area.page], area.rectangle))
        entries = f"/Type/StructElem/S/{role}/P {parent_number} 0 R/K[{' '.join(kids)}]"
        if element.text and is_heading(role):
            entries += f"/ActualText{text_string(element.text)}"
        elif element.text and role != "Span":
            entries += f"/Alt{text_string(element.text)}"
        if home_page is not None:
            entries += f"/Pg {home_page.object_number} 0 R"
        attributes = self._attributes(element, first_page)
        if attributes:
            entries += f"/A<<{attributes}>>"
        self._fill_object(number, f"<<{entries}>>")
        return number
