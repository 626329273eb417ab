"""An edition's content, ready to print, and the facts about it that every page may use."""

from dataclasses import dataclass
from typing import TypedDict

from spanbook.books.book import Book
from spanbook.books.book_rows import BookRow
from spanbook.books.least_cost_table import LeastCost
from spanbook.books.manifest import Changes
from spanbook.books.summaries import PriceInPlace, price_in_place
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import MillPrice
from spanbook.design.bases import basis_named
from spanbook.results.superstructure_types import Superstructure

_MOST_ROWS_IN_A_SHORT_BOOK = 200


class BookFacts(TypedDict):
    """What every macro of a book's templates is given as `book`."""

    name: str
    title: str
    subtitle: str
    logo: str
    owner: str
    notes: tuple[str, ...]  # the owner's
    month: str
    basis: str
    basis_title: str
    is_short: bool  # its chapters would leave pages half empty, and so they run on
    is_study: bool
    price: MillPrice
    warnings: list[str]
    in_place: PriceInPlace | None
    bids: str | None  # where bids set the price in place, what it rests on, in words
    rank_by: str
    fabrication_date: str
    erection_date: str
    quoted_plf: tuple[float, float] | None  # the beam weights that the fabricator's quote covers
    shapes_per_bridge: int
    shipping_limit_ft: float
    max_depth_in: float | None
    has_shallowest: bool
    has_least_cost: bool


@dataclass(frozen=True)
class Publication:
    """All that goes into one edition's pages."""

    book: Book
    rows: list[BookRow]
    pricing: Pricing
    other_pricings: list[Pricing]  # of the cost models that the book compares with its own
    history: list[MillPrice]  # oldest first
    changes: Changes | None  # since the last edition
    notes: list[str]
    warnings: list[str]  # about its vehicles and prices
    logo: str  # a data URL, or empty
    command: str  # the flags that make `spanbook design` use this book's rules
    superstructures: list[Superstructure]  # beside precast; none unless a chart book is priced from bids
    least_cost: LeastCost | None

    @property
    def facts(self) -> BookFacts:
        """What every page may print."""
        file = self.book.file
        rules = self.book.rules
        cost_model = self.pricing.model
        return {
            "name": self.book.name,
            "title": file.title,
            "subtitle": file.subtitle,
            "logo": self.logo,
            "owner": file.owner.name,
            "notes": file.owner.notes,
            "month": self.pricing.month,
            "basis": rules.basis,
            "basis_title": basis_named(rules.basis).title,
            "is_short": len(self.rows) <= _MOST_ROWS_IN_A_SHORT_BOOK,
            "is_study": bool(file.types),
            "price": self.pricing.price,
            "warnings": self.warnings,
            "in_place": price_in_place(self.rows),
            "bids": self.pricing.fitted.basis if self.pricing.fitted else None,
            "rank_by": file.rank_by,
            "fabrication_date": cost_model.fabrication.date,
            "erection_date": cost_model.erection.date,
            "quoted_plf": cost_model.fabrication.range_plf,
            "shapes_per_bridge": file.shapes_per_bridge,
            "shipping_limit_ft": rules.assumptions.framing.shipping_limit_ft,
            "max_depth_in": file.max_depth_in,
            "has_shallowest": any("shallowest" in row for row in self.rows),
            "has_least_cost": bool(self.least_cost and self.least_cost.rows),
        }
