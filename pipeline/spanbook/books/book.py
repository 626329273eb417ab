"""A book file: a grid of bridges, the rules they are designed to, and a cost model."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice, product
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from spanbook.base import copies, limits, notices
from spanbook.base.catalog import BENEATH, Catalog
from spanbook.base.errors import InputError, suggest
from spanbook.base.months import Month
from spanbook.base.places import SHIPPED, stem
from spanbook.base.quantities import expand_range, spans_label
from spanbook.base.schema import Count, Feet, Inches, Line, Model, Number, Paragraph, Spans, merged
from spanbook.costing.cost_model import DEFAULT_COSTS, default_costs
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import (
    Bridge,
    GirderCount,
    Overhang,
    Rules,
    RulesFile,
    SlabDepth,
    Width,
    load_rules,
    make_bridge,
)
from spanbook.design.search.lightest import Search

DEFAULT_BOOK = "colorado"
_ADDED_TO = {"widths": None, "families": "name", "types": "kind"}  # each list, and the key that names a block of it
_MOST_NOMINAL_DEPTHS = 100
_NAME = re.compile(r"\w([\w .()-]{0,78}[\w)])?")
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|index\.html", re.I)


def _listed(value: object) -> object:
    value = expand_range(value, "ft")
    return value if isinstance(value, list | tuple) else [value]


_OneOrMore = BeforeValidator(_listed)


class Family(Model):
    name: Line = Field(min_length=1)
    title: Line = ""
    spans_ft: Annotated[tuple[Spans, ...], _OneOrMore] = Field(min_length=1, max_length=limits.MAX_BRIDGES)


class Deck(Model):
    """One or more widths, and the girder counts to try on them."""

    width_ft: Annotated[tuple[Width, ...], _OneOrMore] = ()
    roadway_ft: Annotated[tuple[Width, ...], _OneOrMore] = ()
    girders: Annotated[tuple[GirderCount, ...], _OneOrMore] = Field(min_length=1, max_length=limits.MAX_GIRDERS)
    overhang_ft: Overhang | None = None
    spacing_ft: Annotated[Feet, Field(gt=0)] | None = None
    slab_in: SlabDepth | None = None
    families: tuple[Line, ...] = ()
    spans_ft: Annotated[tuple[Spans, ...], _OneOrMore] = ()
    inherited: bool = False  # from the shipped book, so it gives way where the user lists the same bridge

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        if bool(self.width_ft) == bool(self.roadway_ft):
            raise ValueError("give width_ft (out to out) or roadway_ft (between barriers), and only one")
        if self.overhang_ft and self.spacing_ft:
            raise ValueError("give overhang_ft or spacing_ft, not both")
        return self

    def serves(self, family: Family, spans_ft: tuple[float, ...]) -> bool:
        return (not self.families or family.name in self.families) and (not self.spans_ft or spans_ft in self.spans_ft)


class GirderType(Model):
    kind: Line
    span_to_depth: tuple[Number, ...] = Field(default=(), max_length=20)
    any_depth: bool = False
    stiffened: bool = False


class Owner(Model):
    name: Line = ""
    logo: Line = ""
    notes: tuple[Paragraph, ...] = Field(default=(), max_length=50)


class BookFile(RulesFile):
    name: Line = ""
    title: Line
    subtitle: Line = ""
    owner: Owner = Field(default_factory=Owner)
    costs: Line = DEFAULT_COSTS
    compare_costs: tuple[Line, ...] = Field(default=(), max_length=4)
    default_month: Month | None = None
    rank_by: Literal["weight", "cost"] = "weight"
    shapes_per_bridge: Count = Field(default=5, ge=1, le=20)
    max_depth_in: Annotated[Inches, Field(gt=0)] | None = None
    compare_with: Line = ""
    least_cost: bool = True
    shallowest: bool = False
    families: tuple[Family, ...] = Field(min_length=1, max_length=100)
    widths: tuple[Deck, ...] = Field(min_length=1, max_length=2000)
    types: tuple[GirderType, ...] = Field(default=(), max_length=20)
    girder: tuple[Literal["both", "interior", "exterior", "envelope"], ...] = Field(
        ("both",), min_length=1, max_length=4
    )

    @classmethod
    def over_shipped(cls, shipped: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """Widths, families and types add to the shipped ones, but for those that `replace` names."""
        table = merged(shipped, changes)
        replaced = table.pop("replace", [])
        replaced = [str(key).lower() for key in (replaced if isinstance(replaced, list) else [replaced])]
        for key in set(replaced) - set(_ADDED_TO):
            raise InputError(f"replace: no list '{key}'. {suggest(key, _ADDED_TO)}")
        for key, name in _ADDED_TO.items():
            own, blocks = changes.get(key, []), shipped.get(key, [])
            if key in replaced or not isinstance(own, list) or not all(isinstance(each, dict) for each in own):
                continue
            if name is None:  # the user's come first, so that an error counts them as the file does
                table[key] = own + [block | {"inherited": True} for block in blocks]
                continue
            table[key], added = [], list(own)
            for block in blocks:
                same: dict[str, Any] = next((each for each in added if each.get(name) == block[name]), {})
                added = [each for each in added if each is not same]
                table[key].append(block | same)
            table[key] += added
        if "families" in replaced and "widths" not in replaced:
            raise InputError('replace: the shipped widths name the shipped families; write ["families", "widths"]')
        return table

    @model_validator(mode="after")
    def _filters_match(self) -> Self:
        names = [family.name for family in self.families]
        if len(set(names)) < len(names):
            raise ValueError("families: two have the same name; rename one")
        every_span = {spans for family in self.families for spans in family.spans_ft}
        if len(every_span) < sum(len(family.spans_ft) for family in self.families):
            raise ValueError("families: a span arrangement stands twice; remove one")
        for number, deck in enumerate(self.widths, start=1):
            for name in set(deck.families) - set(names):
                raise ValueError(f"widths[{number}].families: no family '{name}'. {suggest(name, names)}")
            for spans in set(deck.spans_ft) - every_span:
                raise ValueError(f"widths[{number}].spans_ft: no family lists {spans_label(spans)}; add it to one")
        if len(self.girder) > 1 and not self.types:
            raise ValueError('girder: sizing girders separately needs [[types]]; add one with kind = "rolled"')
        if self.shallowest and self.types:
            raise ValueError("shallowest: a book with [[types]] sets depths by span_to_depth; remove one or the other")
        return self


@dataclass(frozen=True, eq=False)
class Book:
    name: str
    path: Path
    file: BookFile
    rules: Rules

    @property
    def searches(self) -> list[Search]:
        """A chart book lists several rolled shapes; a type study lists the lightest of each kind and depth."""
        file = self.file
        if not file.types:
            search = Search(count=file.shapes_per_bridge, max_depth_in=file.max_depth_in)
            shallowest = [replace(search, count=_MOST_NOMINAL_DEPTHS, shallowest=True)] * file.shallowest
            return [search.widened() if file.rank_by == "cost" else search, *shallowest]
        return [
            Search(each.kind, 1, file.max_depth_in, target, each.stiffened)
            for each in file.types
            for target in ((None,) if each.any_depth or not each.span_to_depth else ()) + each.span_to_depth
        ]

    @property
    def has_least_cost(self) -> bool:
        """Only a chart book, on a basis that lets its beams differ."""
        whole = not self.file.types and self.file.girder == ("both",)
        return self.file.least_cost and whole and basis_named(self.rules.basis).names_checks

    @property
    def family_titles(self) -> dict[str, str]:
        return {family.name: family.title or family.name for family in self.file.families}

    def deck_name(self, row: Mapping[str, Any]) -> str:
        """With the roadway, in a book that is laid out by roadways."""
        by_roadway = any(deck.roadway_ft for deck in self.file.widths)
        return f"{round(row['width_ft'], 2):g} ft wide" + f" ({round(row['roadway_ft'], 2):g} ft roadway)" * by_roadway

    def arrangements(self) -> Iterator[tuple[Family, tuple[float, ...]]]:
        return ((family, spans) for family in self.file.families for spans in family.spans_ft)

    def _layouts(self, family: Family, spans_ft: tuple[float, ...]) -> Iterator[tuple[int, Deck, float, int]]:
        """Each width and girder count for these spans, with its block and that block's number."""
        barriers_ft = 2 * self.rules.assumptions.loads.barrier_width_ft
        own: set[tuple[float, int]] = set()
        for number, deck in enumerate(self.file.widths, start=1):
            if deck.serves(family, spans_ft):
                widths_ft = [*deck.width_ft, *(round(roadway + barriers_ft, 9) for roadway in deck.roadway_ft)]
                for layout in product(widths_ft, deck.girders):
                    if not deck.inherited:
                        own.add(layout)
                    elif layout in own:
                        continue
                    yield number, deck, *layout

    def bridge_count(self) -> int:
        """Stops counting at the limit."""
        layouts = (layout for arrangement in self.arrangements() for layout in self._layouts(*arrangement))
        return sum(1 for _ in islice(layouts, limits.MAX_BRIDGES + 1))

    def bridges(self, family: Family, spans_ft: tuple[float, ...]) -> list[Bridge]:
        """By width and girder count."""
        found: dict[tuple[float, int], Bridge] = {}
        for number, deck, width_ft, girders in self._layouts(family, spans_ft):
            try:
                if (width_ft, girders) in found:
                    raise InputError("this bridge is listed twice; remove one")
                found[width_ft, girders] = self._bridge(deck, spans_ft, width_ft, girders)
            except InputError as error:
                block = "a shipped width" if deck.inherited else f"widths[{number}]"
                which = f"{spans_label(spans_ft)} ft, {width_ft:g} ft wide, {girders} girders"
                raise InputError(f"{self.path}: {block} ({which}): {error}") from None
        return [found[key] for key in sorted(found)]

    def _bridge(self, deck: Deck, spans_ft: tuple[float, ...], width_ft: float, girders: int) -> Bridge:
        overhang_ft = (
            round((width_ft - (girders - 1) * deck.spacing_ft) / 2, 9) if deck.spacing_ft else deck.overhang_ft
        )
        if overhang_ft is not None and overhang_ft <= 0:
            raise InputError("spacing_ft: the girders are wider than the deck; close them up")
        bridge = make_bridge(self.rules, spans_ft, width_ft, girders, overhang_ft, deck.slab_in)
        basis_named(self.rules.basis).refuse(bridge)
        return bridge


def folder_name(name: str, origin: object) -> str:
    if not _NAME.fullmatch(name) or _RESERVED.fullmatch(name):
        raise InputError(f"{origin}: name: '{name}' cannot name an output folder; use letters, digits and hyphens")
    return name


def _tell_of_namesake(catalog: Catalog, name: str) -> None:
    """A user's own assumptions can be older than the shipped ones of their name, and so not meant for this book."""
    relative = f"catalog/assumptions/{name}.toml"
    if catalog.is_edition or not catalog.ships(relative) or copies.first_release_file(relative):
        return
    table, path = catalog.toml("assumptions", name)
    if path != SHIPPED / relative and not str(table.get("extends", "")).startswith(BENEATH):
        notice = (
            f"This book uses your own {path} in place of the shipped assumptions of that name. To use the shipped "
            f'ones, rename yours; to keep yours, start it with extends = "{BENEATH}{name}".'
        )
        notices.ask_at_the_end(lambda _: [notice])


def load_book_file(catalog: Catalog, name_or_path: str | Path) -> tuple[BookFile, Path]:
    table, path = catalog.toml_at("books", name_or_path)
    file = catalog.model(BookFile, "books", {"name": stem(path), **table}, path)
    if "costs" not in file.model_fields_set:
        file = file.model_copy(update={"costs": default_costs(catalog)})
    is_shipped = path.parent == SHIPPED / "catalog/books"
    inherits = str(table.get("extends", "")).startswith(BENEATH) and "assumptions" not in table
    if isinstance(file.assumptions, str) and (is_shipped or inherits):
        _tell_of_namesake(catalog, file.assumptions)
    return file, path


def load_book(catalog: Catalog, name_or_path: str | Path, basis: str | None = None) -> Book:
    """Under another basis than its own, a book takes that basis into its name, so its editions stay apart."""
    file, path = load_book_file(catalog, name_or_path)
    name = file.name
    if basis and basis.lower() != file.basis.lower():
        file, name = file.model_copy(update={"basis": basis}), f"{name}-{basis.lower()}"
    rules = load_rules(catalog, file, path)
    book = Book(folder_name(name, path), path, file, rules)
    try:
        searches = book.searches
    except InputError as error:
        raise InputError(f"{path}: types: {error}") from None
    if len(set(searches)) < len(searches):
        raise InputError(f"{path}: types: a kind and span_to_depth stand twice; remove one")
    if not 0 < book.bridge_count() <= limits.MAX_BRIDGES:
        raise InputError(f"{path}: a book holds 1 to {limits.MAX_BRIDGES:,} bridges; change its families or widths")
    if any(deck.inherited for deck in file.widths):  # each of those serves only the families that it names
        for family, spans_ft in book.arrangements():
            if not any(deck.serves(family, spans_ft) for deck in file.widths):
                raise InputError(f"{path}: families: no width serves '{family.name}'; add a [[widths]] block for it")
    return book
