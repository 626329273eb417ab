"""`build` and `rebuild`: from a book to a published edition."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, suggest
from spanbook.base.months import parse_month
from spanbook.base.places import stem, working_folder
from spanbook.base.storage import carry_over, locked, remove_folder, replacing_folder
from spanbook.base.version import VERSION
from spanbook.base.workers import Workers
from spanbook.books import least_cost
from spanbook.books import results_table as results
from spanbook.books.book import Book, load_book
from spanbook.books.cache import SweepCache, design_key, program_digest
from spanbook.books.changes import changes, read_results
from spanbook.books.edition import (
    DESIGNS,
    FILES,
    LEAST_COST,
    MANIFEST,
    edition_folders,
    manifest_bytes,
    new_manifest,
    open_edition,
)
from spanbook.books.least_cost_table import LeastCost
from spanbook.books.notes import scoped_notes
from spanbook.books.precast_comparisons import against_precast
from spanbook.books.sweep import sweep
from spanbook.costing.cost_model import DEFAULT_COSTS
from spanbook.costing.mill.ledger import load_ledger
from spanbook.design.model.bridge import DEFAULT_BASIS, RulesFile
from spanbook.design.rating.trucks import load_trucks
from spanbook.jobs.editions import write_index
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.inputs import (
    edition_month,
    load_pricing,
    price_report,
)
from spanbook.jobs.printing import html_instead
from spanbook.jobs.progress import StageProgress, ignore_progress
from spanbook.jobs.provenance import vehicle_warnings
from spanbook.jobs.requests import (
    BuildRequest,
    RebuildRequest,
)
from spanbook.publish.logo import logo_url
from spanbook.publish.templating import Templates
from spanbook.results.untyped import Row
from spanbook.sections.shape_files import load_shapes


@dataclass
class Built:
    folder: Path
    files: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    reused_design: bool = False


def _formats(typed: Iterable[str] | str) -> set[str]:
    """The CSV is always written: it is what `diff` and the next edition read."""
    lists = [typed] if isinstance(typed, str) else typed
    names = {name.strip().lower() for each in lists for name in each.split(",")}
    for name in sorted(names - set(FILES)):
        raise InputError(f"format: no format '{name}'. {suggest(name, FILES)}")
    return names | {"csv"}


def design_command(book: Book, in_catalog: bool) -> str:
    """The flags that make `spanbook design` agree with this book."""
    file, plain = book.file, RulesFile()
    usual = file.assumptions in ("", "colorado") and file.costs == DEFAULT_COSTS and not file.default_month
    usual &= (file.construction, file.composite, file.skew_deg) == (plain.construction, plain.composite, plain.skew_deg)
    name = stem(book.path) if in_catalog else book.path.name
    flags = [] if usual else [f'--book "{name}"' if " " in name else f"--book {name}"]
    return " ".join(flags + [f"--basis {book.rules.basis}"] * (book.rules.basis != DEFAULT_BASIS))


class _Build:
    """Reads every input first, so that bad input is refused before any work or writing."""

    def __init__(self, catalog: Catalog, request: BuildRequest, root: Path, progress: StageProgress) -> None:
        self.catalog, self.root, self.progress, self.formats = (
            catalog,
            root,
            progress,
            _formats(FILES if request.formats is None else request.formats),
        )
        self.book = book = load_book(catalog, request.book, request.basis)
        self.printed = self.formats & {"pdf", "html"}
        self.command = design_command(book, book.path.parent.name == "books")
        self.count = book.bridge_count()
        if self.formats != {"csv"} and self.count > limits.MAX_PRINTED_BRIDGES:
            raise InputError(
                f"{book.path}: {self.count:,} bridges is over the limit of "
                f"{limits.MAX_PRINTED_BRIDGES:,} for a printed "
                "book; split it, or use --format csv"
            )
        for arrangement in book.arrangements():
            book.bridges(*arrangement)
        self.month = edition_month(request.as_of, book.file.default_month)
        self.pricing, *self.other_pricings = (
            load_pricing(catalog, costs, self.month, request.price)
            for costs in (book.file.costs, *book.file.compare_costs)
        )
        self.history = [price for price in load_ledger(catalog).current.values() if price.month <= self.month]
        # Read whatever the formats, so that they all have the same inputs.
        prices_decks = book.has_least_cost or self.pricing.fitted
        self.estimator = load_estimator(catalog, self.pricing) if prices_decks else None
        self.bid_estimator = self.estimator if self.pricing.fitted else None
        self.shapes, self.logo = load_shapes(catalog), logo_url(catalog, book)
        self.trucks = load_trucks(catalog, book.rules.live_loads.permits)
        self.templates = Templates(tuple(catalog.own_templates().items()))
        self.earlier = (
            load_book(catalog, book.file.compare_with) if book.file.compare_with and not book.file.types else None
        )
        self.options = {"book": str(request.book), "basis": request.basis, "price": request.price}
        self.warnings = [*vehicle_warnings(book.rules, self.trucks), *self.pricing.warnings]  # printed in the edition
        self.built = Built(root / book.name / self.month, warnings=list(self.warnings))

    def _facts(self) -> dict[str, Any]:
        model = self.pricing.model
        return {
            "book": self.book.name,
            "title": self.book.file.title,
            "month": self.month,
            "basis": self.book.rules.basis,
            "bridges": self.count,
            "price": price_report(self.pricing),
            "warnings": self.warnings,
            "costs": {
                "title": model.title,
                "fabrication_date": model.fabrication.date,
                "erection_date": model.erection.date,
            },
            "options": self.options,
            "program_sha256": program_digest(),
        }

    def _designs(self, workers: Workers) -> Iterator[list[Row]]:
        """Only a printed book compares and rates, but a sweep that did so serves the CSV too."""
        path, printed = self.root / self.book.name / ".designs.cache", bool(self.printed)
        compared = SweepCache(path, design_key([self.book, *filter(None, [self.earlier])], self.shapes, self.trucks))
        wanted = compared if printed else SweepCache(path, design_key([self.book], self.shapes))
        for cache in dict.fromkeys([compared, wanted]):
            if cache.is_valid():
                self.built.reused_design = True
                return cache.read()
        earlier, trucks = (self.earlier, self.trucks) if printed else (None, None)
        return wanted.fill(lambda: sweep(self.book, self.shapes, earlier, trucks, workers))

    def _write_results(self, path: Path, workers: Workers) -> list[Row]:
        """Rows are kept only for printing, so a CSV sweep runs in bounded memory."""
        kept: list[Row] = []
        done = failing = 0
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = results.CsvWriter(file, results.columns(self.book))
            for designs in self._designs(workers):
                rows = results.priced(designs, self.book, self.pricing)
                writer.write(rows)
                kept += rows if self.formats != {"csv"} else []
                done += len({(row["width_ft"], row["girders"]) for row in rows})
                failing += sum(not row["shape"] for row in rows)
                self.progress("Pricing" if self.built.reused_design else "Designing", done, self.count)
        if failing and not self.book.file.types:
            self.built.warnings.append(
                f"{failing} of the {self.count} bridges have no passing shape; their tables say so."
            )
        return kept

    def _least_cost(self, workers: Workers, stored: dict[str, Any] | None) -> LeastCost | None:
        """A printed book has it, unless it is an edition made again that had none."""
        book, printed = self.book, bool(self.printed)
        if LEAST_COST not in self.formats and (stored or not printed):
            return None
        if not book.has_least_cost or not self.estimator:
            self.built.warnings += [
                f"{FILES[LEAST_COST]} was not written: it needs a chart book on an LRFD basis, with least_cost = true."
            ] * (not printed)
            return None
        cache = SweepCache(self.root / book.name / ".least-cost.cache", design_key([book], self.shapes))
        reused, total = cache.is_valid(), least_cost.task_count(book)
        self.built.reused_design &= reused

        def shortlists() -> Iterator[list[Row]]:
            found = cache.read() if reused else cache.fill(lambda: least_cost.sweep(book, self.shapes, workers))
            for done, rows in enumerate(found, start=1):
                self.progress("Picking least cost" if reused else "Searching for least cost", done, total)
                yield rows

        least = LeastCost.of(shortlists(), book.rules, self.pricing, self.estimator)
        self.warnings += least.warnings
        self.built.warnings += least.warnings
        return least

    def _since_last_edition(self, rows: list[Row], manifest: dict[str, Any]) -> dict[str, Any] | None:
        earlier = [folder for folder in edition_folders(self.built.folder.parent) if folder.name < self.month]
        for folder in reversed(earlier):
            try:
                last = open_edition(folder)
                return changes(last.manifest, read_results(last), manifest, rows)
            except InputError as error:
                self.built.warnings.append(f"Not compared with {folder.name}: {error}")
        return None

    def _start_workbook(self, rows: list[Row], workers: Workers) -> Callable[[], bytes]:
        from spanbook.publish.workbooks.designs import workbook

        return workers.start(
            workbook, self.book.file.title, results.columns(self.book), rows, self.pricing, self.warnings
        )

    def _start_finder(self, rows: list[Row], workers: Workers) -> Callable[[], dict[str, Any]]:
        """A PDF alone needs it only if it has to be a web page instead."""
        from spanbook.publish.chapters.finder import finder_data

        start = workers.start if "html" in self.formats else partial
        return start(finder_data, self.book, rows, self.pricing, self.command, self.bid_estimator)

    def _print(
        self,
        rows: list[Row],
        least: LeastCost | None,
        since: dict[str, Any] | None,
        finder: Callable[[], dict[str, Any]],
        workers: Workers,
    ) -> dict[str, bytes]:
        from spanbook.publish.chapters.book_files import publish
        from spanbook.publish.chapters.contents import Publication
        from spanbook.publish.pdf import printing as pdf

        wanted, estimator = self.printed, None if self.book.file.types else self.bid_estimator
        if "pdf" in wanted and not pdf.can_print():
            wanted = {"html"}
            self.built.warnings.append(html_instead(FILES["html"], FILES["pdf"]))
        publication = Publication(
            book=self.book,
            rows=rows,
            pricing=self.pricing,
            other_pricings=self.other_pricings,
            history=self.history,
            changes=since,
            notes=scoped_notes(rows),
            warnings=self.warnings,
            logo=self.logo,
            command=self.command,
            superstructures=against_precast(rows, self.book.rules, self.pricing, estimator) if estimator else [],
            least_cost=least,
        )
        sources = pdf.Sources(self.templates, self.catalog.folder)
        return publish(publication, finder, sources, wanted, workers, self.progress)

    def _keep_from_old_edition(self, draft: Path, manifest: dict[str, Any]) -> dict[str, Any] | None:
        """A user's own files always carry over; formats not asked for now, only if their inputs are the same."""
        old = self.built.folder
        try:
            before = open_edition(old).manifest
        except InputError:
            before = {}
        same = all(before.get(key) == manifest[key] for key in ("inputs", "options", "program_sha256"))
        stale = [name for name in FILES.values() if not same and (old / name).exists() and not (draft / name).exists()]
        carry_over(old, draft, lambda path: path.name not in (MANIFEST, *stale))
        if stale:
            self.built.warnings.append(
                f"Removed {' and '.join(stale)}, made from other inputs; build every format to renew them."
            )
        return before.get("since_last_edition") if same else None

    def run(self, workers: Workers, stored: dict[str, Any] | None) -> Built:
        built, inputs = self.built, self.catalog.files_read
        with locked(built.folder.parent / "editions"), replacing_folder(built.folder) as draft:
            for abandoned in set(draft.parent.glob(".????-??.draft")) - {draft}:
                remove_folder(abandoned)
            if self.printed:
                workers.preload(
                    "spanbook.publish.chapters.book_files", *["spanbook.publish.pdf.layout"] * ("pdf" in self.formats)
                )
            rows = self._write_results(draft / DESIGNS, workers)
            # These fill the helpers' time while this process picks the least-cost designs and loads the printer.
            workbook = self._start_workbook(rows, workers) if "xlsx" in self.formats else None
            finder = self._start_finder(rows, workers) if self.printed else None
            manifest, since, files = new_manifest(self._facts(), inputs), None, {}
            least = self._least_cost(workers, stored)
            if finder:
                since = stored.get("since_last_edition") if stored else self._since_last_edition(rows, manifest)
                files = self._print(rows, least, since, finder, workers)
            if least:
                files[LEAST_COST] = least.csv(rows)
            if workbook:
                files["xlsx"] = workbook()
            for kind, data in files.items():
                (draft / FILES[kind]).write_bytes(data)
            kept_since = self._keep_from_old_edition(draft, manifest)
            present = [name for name in FILES.values() if (draft / name).exists()]
            (draft / MANIFEST).write_bytes(
                manifest_bytes(manifest | {"files": present, "since_last_edition": since or kept_since})
            )
        built.files = [built.folder / FILES[kind] for kind in FILES if kind in {*files, "csv"}] + [
            built.folder / MANIFEST
        ]
        built.files.append(write_index(self.root, self.templates))
        return built


def build(request: BuildRequest, workers: Workers, progress: StageProgress = ignore_progress) -> Built:
    catalog = Catalog(request.folder)
    return _Build(catalog, request, Path(request.out or catalog.folder / "output"), progress).run(workers, None)


def rebuild(request: RebuildRequest, workers: Workers, progress: StageProgress = ignore_progress) -> Built:
    """An edition again, from the inputs in its manifest alone."""
    root = request.out or working_folder() / "output/rebuilt"
    edition = open_edition(request.edition)
    manifest, options = edition.manifest, edition.manifest["options"]
    formats = [kind for kind, name in FILES.items() if name in manifest["files"]]
    again = BuildRequest(
        book=str(options.get("book")),
        as_of=parse_month(manifest["month"]),
        basis=options.get("basis"),
        price=options.get("price"),
        formats=tuple(formats),
        out=root,
    )
    built = _Build(Catalog(request.edition, edition.inputs), again, root, progress).run(workers, manifest)
    if manifest.get("spanbook_version") != VERSION:
        built.warnings.append(
            f"It was made by spanbook {manifest.get('spanbook_version')}; `spanbook diff` shows what {VERSION} changes."
        )
    return built
