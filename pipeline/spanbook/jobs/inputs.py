"""Turning a job's arguments into a bridge and its pricing."""

from collections.abc import Callable, Mapping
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
from spanbook.design.model.names import given_girders
from spanbook.design.search.layouts import Crossing
from spanbook.results.girder_report import bridge_report
from spanbook.sections.shapes import load_shapes

if TYPE_CHECKING:
    from spanbook.books.book import BookFile

BridgeSource = str | Path | Mapping[str, Any] | None
Progress = Callable[[str, int, int], None]

# The 2008 method exists to reproduce the report, so it is priced as the report was unless told otherwise.
_BASIS_PRICING = {"cdot-2008": ("colorado-2008", "2008-04")}


def no_progress(stage: str, done: int, total: int) -> None:
    pass


def depth_limit_in(max_depth: float | str | None) -> float | None:
    return None if max_depth is None else named("max_depth", parse_length, max_depth, "in")


def book_file(catalog: Catalog, book: str | Path | None) -> "BookFile | None":
    if book is None:
        return None
    from spanbook.books.book import load_book_file

    return load_book_file(catalog, book)[0]


@dataclass(frozen=True, eq=False)
class OpenBridge:
    """A bridge as given, which may leave its girder count open."""

    file: BridgeFile
    crossing: Crossing
    origin: Path | str

    @property
    def rules(self) -> Rules:
        return self.crossing.rules

    @cached_property
    def usual(self) -> list[Bridge]:
        return named(self.origin, self.crossing.usual)

    @cached_property
    def layouts(self) -> list[Bridge]:
        return self.crossing.layouts(self.usual)

    @property
    def report(self) -> dict[str, Any]:
        """What every girder count shares."""
        report = bridge_report(self.usual[0]) | dict.fromkeys(["girders", "spacing_ft", "overhang_ft", "slab_in"])
        return report | {"label": f"{report['spans_ft']} ft, {report['width_ft']:g} ft wide"}

    def searched(self, changes: Mapping[str, Any]) -> "OpenBridge":
        """With only so much of its framing fixed as `changes` name."""
        free: dict[str, Any] = {key: None for key in ("girders", "overhang_ft", "slab_in") if changes.get(key) is None}
        return replace(self, crossing=replace(self.crossing, **free))


def open_bridge(
    catalog: Catalog,
    source: BridgeSource,
    changes: Mapping[str, Any],
    book: "BookFile | None" = None,
    needed: tuple[str, ...] = ("spans_ft", "width_ft"),
) -> OpenBridge:
    """A bridge file's keys over a book's rules, and `changes` over both."""
    table: dict[str, Any] = {key: getattr(book, key) for key in RulesFile.model_fields} if book else {}
    origin: Path | str = "bridge"
    if isinstance(source, Mapping):
        table |= file_table(source, origin)
    elif source is not None:
        own, origin = catalog.toml_at("examples", source)
        table |= own
    table |= {key: value for key, value in changes.items() if value is not None}
    if source is None and (missing := [f"--{key.removesuffix('_ft')}" for key in needed if key not in table]):
        example = "--spans 80,100,80 --width 44" + " --girders 5" * ("girders" in needed)
        raise InputError(f"give a bridge file, or {', '.join(missing)}: for example {example}")
    file = validate(BridgeFile, table, origin)
    deck = file.width_ft, file.girders, file.overhang_ft, file.slab_in
    crossing = Crossing(load_rules(catalog, file, origin), file.spans_ft, *deck, file.girder, file.title)
    return OpenBridge(file, crossing, origin)


def load_bridge(
    catalog: Catalog, source: BridgeSource, changes: Mapping[str, Any], book: "BookFile | None" = None
) -> Bridge:
    given = open_bridge(catalog, source, changes, book, ("spans_ft", "width_ft", "girders"))
    if given.file.girders is None:
        raise InputError(f"{given.origin}: girders: is missing; add it")
    bridge = replace(given.usual[0], pieces=given.file.pieces)
    if bridge.pieces:
        named(given.origin, given_girders, None, bridge, load_shapes(catalog))  # so that an error names the file
    return bridge


def edition_month(as_of: str | None, default: str | None) -> str:
    return named("as_of", parse_month, as_of) if as_of is not None else default or this_month()


def load_pricing(catalog: Catalog, costs: str, month: str, price: str | float | None = None) -> Pricing:
    """`price` stands in for the ledger's, to ask what if."""
    ledger, model = load_ledger(catalog), load_cost_model(catalog, costs)
    mill = ledger.as_of(month)
    if price is not None:
        usd_per_lb = named("price", parse_price, price)
        if not WHAT_IF_USD_PER_LB[0] <= usd_per_lb <= WHAT_IF_USD_PER_LB[1]:
            raise InputError(f"price: ${usd_per_lb:g}/lb is no likely steel price; check the figure and unit")
        mill = mill.moved_to(usd_per_lb, month, "Typed for this run, not from the ledger")
    return Pricing(model, mill, month, load_market(catalog, ledger, month, model.bids.owner) if model.bids else None)


def bridge_pricing(
    catalog: Catalog,
    bridge: Bridge | OpenBridge,
    book: "BookFile | None",
    costs: str | None,
    as_of: str | None,
    price: str | float | None,
) -> Pricing:
    usual_costs, usual_month = (
        (book.costs, book.default_month) if book else _BASIS_PRICING.get(bridge.rules.basis, (None, None))
    )
    return load_pricing(
        catalog, costs or usual_costs or default_costs(catalog), edition_month(as_of, usual_month), price
    )


def price_report(pricing: Pricing) -> dict[str, Any]:
    price = pricing.price
    report = {"month": price.month, "usd_per_lb": price.usd_per_lb, "source": price.source, "estimate": price.estimate}
    return report | {"bids": pricing.fitted and pricing.fitted.basis}
