"""What the finder shows of a chosen design beyond its row: its details, notes and rating. No price is seen here."""

from collections.abc import Sequence
from dataclasses import astuple

from spanbook.books.book_rows import Particulars
from spanbook.design.rating.factors import headline_ratings
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.selection import Design
from spanbook.results.detail_words import size_lines
from spanbook.results.rows import unmarked_notes


def finder_particulars(designs: Sequence[Design], trucks: Sequence[Truck]) -> dict[Design, Particulars]:
    """Each design's details in words, its notes and its rating under these trucks. They are rated together."""
    particulars: dict[Design, Particulars] = {}
    for design, rating in zip(designs, headline_ratings(designs, trucks), strict=True):
        particulars[design] = {
            "detail_lines": size_lines(design.evaluation.sizes(design.row)),
            "own_notes": unmarked_notes(design),
            "rating": astuple(rating) if rating else None,
        }
    return particulars
