"""Turning a request into the bridge and the pricing that it names."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named
from spanbook.base.months import parse_month, this_month
from spanbook.base.quantities import parse_length
from spanbook.base.schema import file_table, validate
from spanbook.costing.bids.load import load_market
from spanbook.costing.cost_model import default_costs, load_cost_model
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.ledger import load_ledger
from spanbook.costing.mill.price import WHAT_IF_USD_PER_LB
from spanbook.costing.mill.price_units import parse_price
from spanbook.design.model.bridge import Bridge, BridgeFile, Rules, RulesFile, load_rules
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.layouts import Crossing
from spanbook.jobs.requests import BridgeRequest, BridgeSource, Length, PricingRequest
from spanbook.sections.shape_files import load_shapes

if TYPE_CHECKING:
    from spanbook.books.book_file import BookFile

# The 2008 method exists to reproduce the report, so it is priced as the report was unless told otherwise.
_COSTS_AND_MONTH_OF_BASIS = {"cdot-2008": ("colorado-2008", "2008-04")}


def depth_limit_in(max_depth: Length | None) -> float | None:
    """A typed limit on the steel's depth, in inches; None if there is no limit."""
    if max_depth is None:
        return None
    return named("max_depth", parse_length, max_depth, "in")


def book_file(catalog: Catalog, book: str | Path | None) -> "BookFile | None":
    """The file of the book that `--book` names, if it names one."""
    if book is None:
        return None
    from spanbook.books.book import load_book_file

    file, _path = load_book_file(catalog, book)
    return file


@dataclass(frozen=True, eq=False)
class OpenBridge:
    """A bridge as given, which may leave its girder count open."""

    file: BridgeFile
    crossing: Crossing
    origin: Path | str  # what an error names: the bridge file, or "bridge" if there is none

    @property
    def rules(self) -> Rules:
        """The basis, assumptions and loads that apply with any girder count."""
        return self.crossing.rules

    @cached_property
    def usual(self) -> list[Bridge]:
        """A bridge for each practical girder count, fewest first, with the owner's usual overhang and diaphragms."""
        return named(self.origin, self.crossing.usual)

    @cached_property
    def layouts(self) -> list[Bridge]:
        """The usual bridges, and then those with every other overhang and diaphragm spacing that the owner allows."""
        return self.crossing.layouts(self.usual)

    def with_framing_open(self, request: BridgeRequest) -> "OpenBridge":
        """This bridge without its file's girder count, overhang and slab. Those that `request` gives stay fixed."""
        crossing = self.crossing
        if request.girders is None:
            crossing = replace(crossing, girders=None)
        if request.overhang is None:
            crossing = replace(crossing, overhang_ft=None)
        if request.slab is None:
            crossing = replace(crossing, slab_in=None)
        return replace(self, crossing=crossing)


def _require_flags(table: Mapping[str, object], needs_girders: bool) -> None:
    """Refuses a bridge that has no file, and too few flags to stand in for one."""
    flags = {"spans_ft": "--spans", "width_ft": "--width"}
    example = "--spans 80,100,80 --width 44"
    if needs_girders:
        flags["girders"] = "--girders"
        example += " --girders 5"
    missing = [flag for key, flag in flags.items() if key not in table]
    if missing:
        raise InputError(f"give a bridge file, or {', '.join(missing)}: for example {example}")


def open_bridge(
    catalog: Catalog,
    source: BridgeSource,
    changes: Mapping[str, object],
    book: "BookFile | None" = None,
    needs_girders: bool = False,
) -> OpenBridge:
    """A bridge from three layers of keys: a book's rules, then the bridge file's keys, then `changes`."""
    table: dict[str, Any] = {}
    origin: Path | str = "bridge"
    if book:
        table = {key: getattr(book, key) for key in RulesFile.model_fields}
    if isinstance(source, Mapping):
        table |= file_table(source, origin)
    elif source is not None:
        file_keys, origin = catalog.toml_at("examples", source)
        table |= file_keys
    table |= {key: value for key, value in changes.items() if value is not None}
    if source is None:
        _require_flags(table, needs_girders)

    file = validate(BridgeFile, table, origin)
    crossing = Crossing(
        rules=load_rules(catalog, file, origin),
        spans_ft=file.spans_ft,
        width_ft=file.width_ft,
        girders=file.girders,
        overhang_ft=file.overhang_ft,
        slab_in=file.slab_in,
        girder=file.girder,
        title=file.title,
    )
    return OpenBridge(file, crossing, origin)


def load_bridge(
    catalog: Catalog, source: BridgeSource, changes: Mapping[str, object], book: "BookFile | None" = None
) -> Bridge:
    """A bridge whose girder count is given, with any pieces that its file names. The keys are as for `open_bridge`."""
    given = open_bridge(catalog, source, changes, book, needs_girders=True)
    if given.file.girders is None:
        raise InputError(f"{given.origin}: girders: is missing; add it")
    bridge = replace(given.usual[0], pieces=given.file.pieces)
    if bridge.pieces:
        # The pieces are read now, though not kept, so that an error in them names the file.
        named(given.origin, given_girders, None, bridge, load_shapes(catalog))
    return bridge


def edition_month(as_of: str | None, default: str | None) -> str:
    """The month to price for, as YYYY-MM: the one typed, or else the book's default, or else this month."""
    if as_of is not None:
        return named("as_of", parse_month, as_of)
    return default or this_month()


def load_pricing(catalog: Catalog, costs: str, month: str, price: str | float | None = None) -> Pricing:
    """One cost model at one month's mill price. A typed `price` stands in for the ledger's, to ask what if."""
    ledger = load_ledger(catalog)
    model = load_cost_model(catalog, costs)
    mill_price = ledger.as_of(month)
    if price is not None:
        usd_per_lb = named("price", parse_price, price)
        lowest, highest = WHAT_IF_USD_PER_LB
        if not lowest <= usd_per_lb <= highest:
            raise InputError(f"price: ${usd_per_lb:g}/lb is no likely steel price; check the figure and unit")
        mill_price = mill_price.moved_to(usd_per_lb, month, "Typed for this run, not from the ledger")
    market = load_market(catalog, ledger, month, model.bids.owner) if model.bids else None
    return Pricing(model, mill_price, month, market)


def bridge_pricing(catalog: Catalog, request: PricingRequest, rules: Rules, book: "BookFile | None") -> Pricing:
    """The pricing of one bridge. What the request leaves out comes from the book, or else from the basis."""
    usual_costs: str | None = None
    usual_month: str | None = None
    if book:
        usual_costs = book.costs
        usual_month = book.default_month
    elif rules.basis in _COSTS_AND_MONTH_OF_BASIS:
        usual_costs, usual_month = _COSTS_AND_MONTH_OF_BASIS[rules.basis]
    costs = request.costs or usual_costs or default_costs(catalog)
    return load_pricing(catalog, costs, edition_month(request.as_of, usual_month), request.price)


def bridge_and_pricing(
    catalog: Catalog, bridge_request: BridgeRequest, pricing_request: PricingRequest
) -> tuple[Bridge, Pricing]:
    """The bridge that a request names, which must give its girder count, and that bridge's pricing."""
    book = book_file(catalog, bridge_request.book)
    bridge = load_bridge(catalog, bridge_request.source, bridge_request.file_keys(), book)
    return bridge, bridge_pricing(catalog, pricing_request, bridge.rules, book)
