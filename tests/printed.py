"""A PDF as its reader sees it: each page's text, and where the ink of each word lies."""

import ctypes
from dataclasses import dataclass
from functools import cached_property

import pypdfium2
import pypdfium2.raw as pdfium

TOUCHING_PT = 0.3  # words whose boxes overlap by less than this only touch


@dataclass
class Word:
    """In points from the top left of the page."""

    text: str
    left: float
    top: float
    right: float
    bottom: float

    def gap_to(self, other):
        """Negative where the two overlap."""
        across = max(self.left - other.right, other.left - self.right)
        return max(across, self.top - other.bottom, other.top - self.bottom)

    def take(self, letter):
        self.text += letter.text
        self.left, self.top = min(self.left, letter.left), min(self.top, letter.top)
        self.right, self.bottom = max(self.right, letter.right), max(self.bottom, letter.bottom)


class Page:
    def __init__(self, page, number):
        self._page, self._text = page, page.get_textpage()
        self.number = number
        self.size = page.get_size()

    @cached_property
    def text(self):
        return " ".join(self._text.get_text_range().replace("\ufffe", "-").split())

    @cached_property
    def words(self):
        """A word ends at a space, at a gap, or where the next letter falls well on top of the last."""
        words, last = [], None
        for index in range(self._text.count_chars()):
            text = chr(pdfium.FPDFText_GetUnicode(self._text, index))
            if text.isspace():
                last = None
                continue
            left, bottom, right, top = self._text.get_charbox(index)
            letter = Word(text, left, self.size[1] - top, right, self.size[1] - bottom)
            if last and -2 < letter.gap_to(last) < 3:
                words[-1].take(letter)
            elif last and vars(letter) | {"text": ""} == vars(last) | {"text": ""}:  # the letters of a ligature
                words[-1].text += text
            else:
                words.append(Word(**vars(letter)))
            last = letter
        return words

    @property
    def overlapping_words(self):
        words, pairs = sorted(self.words, key=lambda word: word.top), []
        for index, first in enumerate(words):
            for second in words[index + 1 :]:
                if second.top >= first.bottom:
                    break
                if first.gap_to(second) < -TOUCHING_PT:
                    pairs.append((first.text, second.text))
        return pairs

    @property
    def fonts(self):
        names, name = set(), ctypes.create_string_buffer(200)
        for index in range(self._text.count_chars()):
            if pdfium.FPDFText_GetFontInfo(self._text, index, name, len(name), None):
                names.add(name.value.decode())
        return names

    @property
    def images(self):
        return list(self._page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]))


def printed_pages(path):
    return [Page(page, number) for number, page in enumerate(pypdfium2.PdfDocument(path), start=1)]


def overlapping_words(path):
    """Every pair of words in a PDF whose ink overlaps, with its page."""
    return [(page.number, *pair) for page in printed_pages(path) for pair in page.overlapping_words]
