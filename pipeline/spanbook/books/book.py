"""A book: its file read and checked, and the bridges and searches that the file stands for.

A chart book lists several rolled shapes for each bridge. A type study, which has [[types]], lists the lightest girder
of each kind and depth.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple

from spanbook.base import copies, limits, notices
from spanbook.base.catalog import BENEATH, Catalog
from spanbook.base.errors import InputError
from spanbook.base.places import SHIPPED, stem
from spanbook.base.quantities import spans_label
from spanbook.books.book_file import BookFile, Family, WidthsBlock
from spanbook.costing.cost_model import default_costs
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge, Rules, load_rules, make_bridge
from spanbook.design.search.lightest import Search
from spanbook.results.row_types import BridgeFields

DEFAULT_BOOK = "colorado"
_MOST_NOMINAL_DEPTHS = 100
_FOLDER_NAME = re.compile(r"\w([\w .()-]{0,78}[\w)])?")
# Windows keeps the first names for devices, and the last is the page that lists the editions.
_RESERVED_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|index\.html", re.I)


class _CrossSection(NamedTuple):
    """One width and girder count, and the [[widths]] block that lists it."""

    width_ft: float
    girders: int
    block: WidthsBlock
    block_number: int  # from 1, for error messages


@dataclass(frozen=True, eq=False)
class Book:
    """A book file with its rules loaded. Its `name` is that of its output folder."""

    name: str
    path: Path
    file: BookFile
    rules: Rules

    @property
    def searches(self) -> list[Search]:
        """What is searched for on each bridge. The first is the one that the book's main tables list."""
        return self._study_searches() if self.file.types else self._chart_searches()

    def _chart_searches(self) -> list[Search]:
        lightest = Search(count=self.file.shapes_per_bridge, max_depth_in=self.file.max_depth_in)
        searches = [lightest.widened() if self.file.rank_by == "cost" else lightest]
        if self.file.shallowest:
            searches.append(replace(lightest, count=_MOST_NOMINAL_DEPTHS, shallowest=True))
        return searches

    def _study_searches(self) -> list[Search]:
        searches = []
        for girder_type in self.file.types:
            targets: list[float | None] = list(girder_type.span_to_depth)
            if girder_type.any_depth or not targets:
                targets.insert(0, None)
            for span_to_depth in targets:
                searches.append(
                    Search(girder_type.kind, 1, self.file.max_depth_in, span_to_depth, girder_type.stiffened)
                )
        return searches

    @property
    def has_least_cost(self) -> bool:
        """Whether least-cost designs are searched for: only in a chart book, on a basis that lets its beams differ."""
        sizes_whole_bridges = not self.file.types and self.file.girder == ("both",)
        return self.file.least_cost and sizes_whole_bridges and basis_named(self.rules.basis).names_checks

    @property
    def family_titles(self) -> dict[str, str]:
        """Each family's title, by its name."""
        return {family.name: family.title or family.name for family in self.file.families}

    def deck_name(self, row: BridgeFields) -> str:
        """A row's width in words, such as "44 ft wide"; with the roadway, in a book that is laid out by roadways."""
        name = f"{round(row['width_ft'], 2):g} ft wide"
        if any(block.roadway_ft for block in self.file.widths):
            name += f" ({round(row['roadway_ft'], 2):g} ft roadway)"
        return name

    def arrangements(self) -> Iterator[tuple[Family, tuple[float, ...]]]:
        """Each span arrangement in feet, with its family, in the file's order."""
        for family in self.file.families:
            for spans_ft in family.spans_ft:
                yield family, spans_ft

    def _cross_sections(self, family: Family, spans_ft: tuple[float, ...]) -> Iterator[_CrossSection]:
        """Each width and girder count for these spans. A shipped one is left out where the user lists the same."""
        barriers_ft = 2 * self.rules.assumptions.loads.barrier_width_ft
        listed_by_user: set[tuple[float, int]] = set()
        for number, block in enumerate(self.file.widths, start=1):
            if not block.serves(family, spans_ft):
                continue
            widths_ft = [*block.width_ft, *(round(roadway_ft + barriers_ft, 9) for roadway_ft in block.roadway_ft)]
            for width_ft, girders in product(widths_ft, block.girders):
                if not block.inherited:
                    listed_by_user.add((width_ft, girders))
                elif (width_ft, girders) in listed_by_user:
                    continue
                yield _CrossSection(width_ft, girders, block, number)

    def bridge_count(self) -> int:
        """How many bridges the book has. Counting stops at one more than the limit."""
        cross_sections = (
            cross_section
            for family, spans_ft in self.arrangements()
            for cross_section in self._cross_sections(family, spans_ft)
        )
        return sum(1 for _ in islice(cross_sections, limits.MAX_BRIDGES + 1))

    def bridges(self, family: Family, spans_ft: tuple[float, ...]) -> list[Bridge]:
        """The bridges of one span arrangement, in order of width and then of girder count."""
        bridges: dict[tuple[float, int], Bridge] = {}
        for width_ft, girders, block, block_number in self._cross_sections(family, spans_ft):
            try:
                if (width_ft, girders) in bridges:
                    raise InputError("this bridge is listed twice; remove one")
                bridges[width_ft, girders] = self._bridge(block, spans_ft, width_ft, girders)
            except InputError as error:
                where = "a shipped width" if block.inherited else f"widths[{block_number}]"
                which = f"{spans_label(spans_ft)} ft, {width_ft:g} ft wide, {girders} girders"
                raise InputError(f"{self.path}: {where} ({which}): {error}") from None
        return [bridges[width_and_girders] for width_and_girders in sorted(bridges)]

    def _bridge(self, block: WidthsBlock, spans_ft: tuple[float, ...], width_ft: float, girders: int) -> Bridge:
        overhang_ft = block.overhang_ft
        if block.spacing_ft:
            overhang_ft = round((width_ft - (girders - 1) * block.spacing_ft) / 2, 9)
        if overhang_ft is not None and overhang_ft <= 0:
            raise InputError("spacing_ft: the girders are wider than the deck; close them up")
        bridge = make_bridge(self.rules, spans_ft, width_ft, girders, overhang_ft, block.slab_in)
        basis_named(self.rules.basis).refuse(bridge)
        return bridge


def folder_name(name: str, origin: object) -> str:
    """The name, if it can be an output folder's on every system. An error names `origin`, the file that gave it."""
    if not _FOLDER_NAME.fullmatch(name) or _RESERVED_NAME.fullmatch(name):
        raise InputError(f"{origin}: name: '{name}' cannot name an output folder; use letters, digits and hyphens")
    return name


def _warn_if_assumptions_are_shadowed(catalog: Catalog, name: str) -> None:
    """Tells the user if a shipped book takes their own assumptions, because those have a shipped file's name.

    Theirs can be older than the shipped file, and so not meant for this book.
    """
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
    """A book's file, by its name in the catalog or its path; and where it was found."""
    table, path = catalog.toml_at("books", name_or_path)
    file = catalog.model(BookFile, "books", {"name": stem(path), **table}, path)
    if "costs" not in file.model_fields_set:
        file = file.model_copy(update={"costs": default_costs(catalog)})
    is_shipped = path.parent == SHIPPED / "catalog/books"
    inherits_assumptions = str(table.get("extends", "")).startswith(BENEATH) and "assumptions" not in table
    if isinstance(file.assumptions, str) and (is_shipped or inherits_assumptions):
        _warn_if_assumptions_are_shadowed(catalog, file.assumptions)
    return file, path


def _refuse_bad_grid(book: Book) -> None:
    """Raises an InputError if the book's types, widths and families do not make a grid that can be built."""
    try:
        searches = book.searches
    except InputError as error:
        raise InputError(f"{book.path}: types: {error}") from None
    if len(set(searches)) < len(searches):
        raise InputError(f"{book.path}: types: a kind and span_to_depth stand twice; remove one")
    if not 0 < book.bridge_count() <= limits.MAX_BRIDGES:
        raise InputError(
            f"{book.path}: a book holds 1 to {limits.MAX_BRIDGES:,} bridges; change its families or widths"
        )
    # A shipped width serves only the families that it names, so a family that the user adds can be left with none.
    if any(block.inherited for block in book.file.widths):
        for family, spans_ft in book.arrangements():
            if not any(block.serves(family, spans_ft) for block in book.file.widths):
                raise InputError(
                    f"{book.path}: families: no width serves '{family.name}'; add a [[widths]] block for it"
                )


def load_book(catalog: Catalog, name_or_path: str | Path, basis: str | None = None) -> Book:
    """A book, by its name in the catalog or its path.

    Under another `basis` than its own, a book takes that basis into its name, so that its editions stay apart.
    """
    file, path = load_book_file(catalog, name_or_path)
    name = file.name
    if basis and basis.lower() != file.basis.lower():
        file = file.model_copy(update={"basis": basis})
        name = f"{name}-{basis.lower()}"
    rules = load_rules(catalog, file, path)
    book = Book(folder_name(name, path), path, file, rules)
    _refuse_bad_grid(book)
    return book
