"""What the finder shows of a chosen design beyond its row: its details and its rating. No price is seen here."""

from collections.abc import Sequence
from dataclasses import astuple

from spanbook.design.rating.factors import headline_ratings
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.selection import Design
from spanbook.results.detail_words import size_lines
from spanbook.results.rows import unmarked_notes
from spanbook.results.untyped import Row


def particulars(designs: Sequence[Design], trucks: Sequence[Truck]) -> dict[Design, Row]:
    return {
        design: {
            "detail_lines": size_lines(design.evaluation.sizes(design.row)),
            "own_notes": unmarked_notes(design),
            "rating": rating and astuple(rating),
        }
        for design, rating in zip(designs, headline_ratings(designs, trucks), strict=True)
    }
