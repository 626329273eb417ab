"""Whether a book's beams were checked for infinite or finite fatigue life, read from the checks themselves."""

from collections.abc import Iterator
from typing import TypedDict

import numpy as np

from spanbook.aashto import fatigue
from spanbook.base.arrays import Array
from spanbook.base.quantities import in_words
from spanbook.books.book_rows import BookRow, FatigueLives, passing_rows
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.model.assumptions import Assumptions
from spanbook.design.search.selection import Design

_STUDS = "the studs"
_DETAILS_OF_CATEGORY = {
    fatigue.B: "base metal",
    fatigue.C_PRIME: "plate welds",
    fatigue.C: "base metal at studs",
    fatigue.E: "details",
    fatigue.E_PRIME: "details",
}
# A check's terms give its category by the threshold, which is different for each (Table 6.6.1.2.5-3).
_NAMES_BY_THRESHOLD_KSI = {
    category.threshold_ksi: f"{details} (category {category.name})"
    for category, details in _DETAILS_OF_CATEGORY.items()
}


class FatigueStatement(TypedDict):
    """What a book says of its beams' fatigue life: one sentence, and then its particulars."""

    verdict: str
    detail: str


def _lives_checked(evaluation: Lrfd, row: int) -> Iterator[tuple[str, Array]]:
    """Each fatigue detail's name, and for each place where it is checked, whether that is for infinite life."""
    for check in evaluation.checks:
        if "infinite_life" in check.terms:
            same_for_all_candidates = check.ratios.shape[1] == 1
            candidate = 0 if same_for_all_candidates else row
            ratios_by_station = check.ratios[0, candidate]  # under the first load case
            applies = ratios_by_station >= 0  # a ratio is -1 where the check does not apply
            is_infinite = np.broadcast_to(check.terms["infinite_life"], applies.shape)
            yield _NAMES_BY_THRESHOLD_KSI[float(check.terms["Delta_TH"])], is_infinite[applies]
    if evaluation.studs:
        yield _STUDS, evaluation.studs.resistance.infinite_life


def fatigue_lives(design: Design) -> FatigueLives:
    """A design's details that were checked for each life. One stands under both if it sees more cycles in places."""
    evaluation = design.evaluation
    if not isinstance(evaluation, Lrfd) or "fatigue" in design.bridge.assumptions.method.omit:
        return {"infinite": [], "finite": []}
    checked = list(_lives_checked(evaluation, design.row))
    return {
        "infinite": sorted({name for name, is_infinite in checked if is_infinite.any()}),
        "finite": sorted({name for name, is_infinite in checked if not is_infinite.all()}),
    }


def _mixed_lives(infinite: set[str], finite: set[str]) -> str:
    """Sentences on which details have which life, for a book that has both."""
    sentences = []
    if finite - infinite:
        sentences.append(f"Fatigue II (finite life) applies to {in_words(sorted(finite - infinite))}.")
    if infinite - finite:
        sentences.append(f"Fatigue I (infinite life) applies to {in_words(sorted(infinite - finite))}.")
    if finite & infinite:
        names = in_words(sorted(finite & infinite))
        sentences.append(f"For {names}, life is infinite only where a truck causes more than one cycle.")
    return " ".join(sentences)


def fatigue_statement(rows: list[BookRow], assumptions: Assumptions) -> FatigueStatement | None:
    """The fatigue life of a book's beams, in words. None where no beam passes."""
    passing = passing_rows(rows)
    if not passing:
        return None
    lives = [row["fatigue_lives"] for row in passing if "fatigue_lives" in row]
    infinite = {name for life in lives for name in life["infinite"]}
    finite = {name for life in lives for name in life["finite"]}
    if not infinite and not finite:
        return {"verdict": "The beams’ fatigue life is not assessed.", "detail": ""}

    years = assumptions.traffic.design_life_years
    trucks_a_day = assumptions.traffic.adtt_single_lane
    traffic = f"{trucks_a_day:,.0f} trucks a day in one lane"
    finite_life = f"{years:g} years at {traffic}, or {365 * years * trucks_a_day:,.0f} trucks in all"
    if finite <= {_STUDS}:
        detail = f"At {traffic}, Fatigue I applies to all their details."
        if finite:
            detail += f" The studs are spaced for a finite life: {finite_life}."
        return {"verdict": "The beams have infinite fatigue life.", "detail": detail}
    if not infinite:
        return {
            "verdict": f"The beams are designed for a finite fatigue life: {finite_life}.",
            "detail": "Fatigue II applies to every detail, so infinite life is not assured.",
        }
    return {
        "verdict": f"Fatigue life is infinite at only some details. The rest are designed for {finite_life}.",
        "detail": _mixed_lives(infinite, finite),
    }
