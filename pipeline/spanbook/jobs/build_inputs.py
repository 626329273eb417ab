"""The first step of `build`: reading every input, so that bad input is refused before any work or writing."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, suggest
from spanbook.books.book import Book, load_book
from spanbook.books.edition import FILES
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.ledger import load_ledger
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.design.rating.trucks import Truck, load_trucks
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.inputs import edition_month, load_pricing
from spanbook.jobs.provenance import vehicle_warnings
from spanbook.jobs.requests import BuildRequest
from spanbook.publish.logo import logo_url
from spanbook.publish.templating import Templates
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes


@dataclass(frozen=True)
class BuildInputs:
    """Everything that an edition is made from."""

    request: BuildRequest
    catalog: Catalog
    root: Path  # the folder that holds every book's editions
    formats: set[str]  # keys of FILES
    book: Book
    bridge_count: int
    month: str
    pricing: Pricing
    other_pricings: list[Pricing]  # the cost models that the book compares with its own
    price_history: list[MillPrice]  # up to the edition's month
    estimator: Estimator | None  # of pay items; None if nothing in the book prices a deck
    shapes: Shapes
    trucks: tuple[Truck, ...]
    logo: str
    templates: Templates
    compared_book: Book | None  # the book whose beams are printed beside this one's
    warnings: list[str]  # about vehicles and prices

    @property
    def book_folder(self) -> Path:
        """The folder of this book's editions and caches."""
        return self.root / self.book.name

    @property
    def edition_folder(self) -> Path:
        """The folder of this edition."""
        return self.book_folder / self.month

    @property
    def is_printed(self) -> bool:
        """Whether the book's pages are wanted, as a PDF or as HTML."""
        return "pdf" in self.formats or "html" in self.formats

    @property
    def bid_estimator(self) -> Estimator | None:
        """The estimator, but only if bids price the steel too, so that a whole superstructure has one source."""
        return self.estimator if self.pricing.fitted else None


def _parse_formats(typed: Iterable[str] | None) -> set[str]:
    """The formats to write. The CSV is always among them: it is what `diff` and the next edition read."""
    if typed is None:
        return set(FILES)
    names = set()
    for comma_list in typed:
        names |= {name.strip().lower() for name in comma_list.split(",")}
    unknown = sorted(names - set(FILES))
    if unknown:
        raise InputError(f"format: no format '{unknown[0]}'. {suggest(unknown[0], FILES)}")
    return names | {"csv"}


def _checked_bridge_count(book: Book, formats: set[str]) -> int:
    """How many bridges a book has. Too many to print, or any that cannot be designed, are refused."""
    count = book.bridge_count()
    if formats != {"csv"} and count > limits.MAX_PRINTED_BRIDGES:
        raise InputError(
            f"{book.path}: {count:,} bridges is over the limit of {limits.MAX_PRINTED_BRIDGES:,} for a printed book; "
            "split it, or use --format csv"
        )
    for family, spans_ft in book.arrangements():
        book.bridges(family, spans_ft)  # making them is what checks them
    return count


def read_inputs(catalog: Catalog, request: BuildRequest) -> BuildInputs:
    """Reads and checks an edition's inputs. All are read whatever the formats, so every format has the same ones."""
    formats = _parse_formats(request.formats)
    book = load_book(catalog, request.book, request.basis)
    bridge_count = _checked_bridge_count(book, formats)

    month = edition_month(request.as_of, book.file.default_month)
    pricing = load_pricing(catalog, book.file.costs, month, request.price)
    other_pricings = [load_pricing(catalog, costs, month, request.price) for costs in book.file.compare_costs]
    price_history = [price for price in load_ledger(catalog).current.values() if price.month <= month]
    estimator = None
    if book.has_least_cost or pricing.fitted:
        estimator = load_estimator(catalog, pricing)

    shapes = load_shapes(catalog)
    logo = logo_url(catalog, book)
    trucks = load_trucks(catalog, book.rules.live_loads.permits)
    templates = Templates(tuple(catalog.own_templates().items()))
    compared_book = None
    if book.file.compare_with and not book.file.types:
        compared_book = load_book(catalog, book.file.compare_with)

    return BuildInputs(
        request=request,
        catalog=catalog,
        root=Path(request.out or catalog.folder / "output"),
        formats=formats,
        book=book,
        bridge_count=bridge_count,
        month=month,
        pricing=pricing,
        other_pricings=other_pricings,
        price_history=price_history,
        estimator=estimator,
        shapes=shapes,
        trucks=trucks,
        logo=logo,
        templates=templates,
        compared_book=compared_book,
        warnings=[*vehicle_warnings(book.rules, trucks), *pricing.warnings],
    )
