"""What a book's set of plan sheets and one bridge's set have in common."""

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.notices import ask_at_the_end
from spanbook.books.book_file import Owner
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Rules
from spanbook.design.rating.trucks import Truck, load_trucks
from spanbook.jobs.provenance import vehicle_warnings
from spanbook.publish.descriptions import assumption_tables
from spanbook.publish.plans.front_sheets import with_front_sheets
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.sheets import TitleBlock


def require_details(rules: Rules) -> None:
    """Refuses a basis that designs no details, since there would be nothing to draw."""
    if not basis_named(rules.basis).is_lrfd:
        raise InputError(f"basis: {rules.basis} designs no studs, camber or pier to draw; add --basis lrfd-2024")


def is_letter(paper: str) -> bool:
    """Whether a typed paper size is letter, rather than 11x17. Any other size is refused."""
    if paper.lower() not in ("11x17", "tabloid", "letter"):
        raise InputError(f"paper: write 11x17 or letter, not '{paper}'")
    return paper.lower() == "letter"


def trucks_and_warnings(catalog: Catalog, rules: Rules) -> tuple[tuple[Truck, ...], list[str]]:
    """The trucks to rate for, and any doubts about vehicles, which the user is told even if nothing can be drawn."""
    trucks = load_trucks(catalog, rules.live_loads.permits)
    warnings = vehicle_warnings(rules, trucks)
    ask_at_the_end(lambda succeeded: warnings)
    return trucks, warnings


def with_front_matter(sheets: list[Sheet], rules: Rules, notes: Notes, warnings: list[str]) -> list[Sheet]:
    """The sheets, after those that hold the general notes, any warnings, and the design data."""
    warning_notes = [f"WARNING. {warning}" for warning in warnings]
    notes = notes._replace(texts=[*notes.texts, *warning_notes])
    design_data = []
    for lines in assumption_tables(rules).values():
        design_data += lines
    return with_front_sheets(sheets, notes, design_data)


def title_block(owner: Owner, logo: str, title: str, subtitle: str, month: str, example: str = "") -> TitleBlock:
    """The words of every sheet's title block. `example` says which bridge a book's typical sheets show."""
    return {"owner": owner.name, "logo": logo, "title": title, "subtitle": subtitle, "month": month, "example": example}
