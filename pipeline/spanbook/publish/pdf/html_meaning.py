"""What an HTML element means to a screen reader: its PDF role, its words and its description.

Each `html` here is an ElementTree element.
"""

from typing import Any

NO_DESCRIPTION = "An image with no description"

_SVG_NAMESPACE = "{http://www.w3.org/2000/svg}"
_ROLES = {
    **{f"h{level}": f"H{level}" for level in range(1, 7)},
    "p": "P",
    "section": "Sect",
    "article": "Sect",
    "figure": "Div",
    "blockquote": "BlockQuote",
    "a": "Link",
    "ul": "L",
    "ol": "L",
    "li": "LI",
    "caption": "Caption",
    "figcaption": "Caption",
    "table": "Table",
    "tr": "TR",
    "th": "TH",
    "td": "TD",
}
_REQUIRED_PARENTS = {"LI": "L", "TR": "Table", "TH": "TR", "TD": "TR"}


def words_in(html: Any) -> str:
    """All the text in an element, on one line. None has no words."""
    if html is None:
        return ""
    return " ".join(" ".join(html.itertext()).split())


def is_presentation(html: Any) -> bool:
    """Whether ARIA says that the element only arranges or decorates."""
    return html.get("role") in ("presentation", "none")


def pdf_role(html: Any, parent_role: str) -> str | None:
    """The role of an element's tag under a tag of `parent_role`, or None if it gets no tag of its own."""
    if is_presentation(html):
        return None
    if html.get("role") == "heading":
        return _ROLES.get(f"h{html.get('aria-level')}", "H2")
    role = _ROLES.get(html.tag)
    if role in _REQUIRED_PARENTS and parent_role != _REQUIRED_PARENTS[role]:
        return None
    if role == "Caption" and parent_role == "Caption":
        return None
    return role


def link_description(html: Any) -> str:
    """The words that say where a link leads."""
    return html.get("aria-label") or html.get("title") or words_in(html)


def image_description(image: Any, figure: Any) -> str:
    """An image's own description, else the caption of the `figure` around it (or None), else the words in it."""
    svg_sentences = [words_in(image.find(_SVG_NAMESPACE + name)).rstrip(".") for name in ("title", "desc")]
    svg_description = ". ".join(sentence for sentence in svg_sentences if sentence)
    caption = "" if figure is None else words_in(figure.find("figcaption"))
    for description in (image.get("aria-label"), image.get("alt"), svg_description, image.get("title"), caption):
        if description and description.strip():
            return description
    return words_in(image) or NO_DESCRIPTION
