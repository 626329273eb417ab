"""Whether a book's beams were checked for infinite or finite fatigue life, read from the checks themselves."""

from typing import Any

import numpy as np

from spanbook.base.quantities import in_words
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.model.assumptions import Assumptions
from spanbook.design.search.selection import Design
from spanbook.results.untyped import Row

_STUDS = "the studs"
_DETAILS = {"B": "base metal", "C′": "plate welds", "C": "base metal at studs"}


def fatigue_lives(design: Design) -> dict[str, list[str]]:
    """The details checked for each life. One stands under both if it sees more cycles in some places."""
    evaluation, chosen = design.evaluation, []
    if not isinstance(evaluation, Lrfd) or "fatigue" in design.bridge.assumptions.method.omit:
        return {}
    for check in evaluation.checks:
        if "infinite_life" in check.terms:
            category = check.rule.title.rpartition(" ")[2]
            applies = check.ratios[0, design.row if check.ratios.shape[1] > 1 else 0] >= 0
            infinite = np.broadcast_to(check.terms["infinite_life"], applies.shape)[applies]
            chosen.append((f"{_DETAILS.get(category, 'details')} (category {category})", infinite))
    if evaluation.studs:
        chosen.append((_STUDS, evaluation.studs.resistance.infinite_life))
    return {
        "infinite": sorted({name for name, infinite in chosen if infinite.any()}),
        "finite": sorted({name for name, infinite in chosen if not infinite.all()}),
    }


def fatigue_statement(rows: list[Row], owner: Assumptions) -> dict[str, Any] | None:
    """A verdict and its particulars. None where no beam passes."""
    if not any(row["shape"] for row in rows):
        return None
    infinite, finite = (
        {name for row in rows for name in row.get("fatigue_lives", {}).get(life, ())} for life in ("infinite", "finite")
    )
    if not infinite | finite:
        return {"verdict": "The beams’ fatigue life is not assessed.", "detail": ""}
    years, daily = owner.traffic.design_life_years, owner.traffic.adtt_single_lane
    traffic = f"{daily:,.0f} trucks a day in one lane"
    life = f"{years:g} years at {traffic}, or {365 * years * daily:,.0f} trucks in all"
    if not finite - {_STUDS}:
        verdict = "The beams have infinite fatigue life."
        studs = f" The studs are spaced for a finite life: {life}." if finite else ""
        return {"verdict": verdict, "detail": f"At {traffic}, Fatigue I applies to all their details.{studs}"}
    if not infinite:
        verdict = f"The beams are designed for a finite fatigue life: {life}."
        return {"verdict": verdict, "detail": "Fatigue II applies to every detail, so infinite life is not assured."}
    groups = (
        ("Fatigue II (finite life) applies to {}.", finite - infinite),
        ("Fatigue I (infinite life) applies to {}.", infinite - finite),
        ("For {}, life is infinite only where a truck causes more than one cycle.", finite & infinite),
    )
    detail = " ".join(words.format(in_words(sorted(names))) for words, names in groups if names)
    return {
        "verdict": f"Fatigue life is infinite at only some details. The rest are designed for {life}.",
        "detail": detail,
    }
