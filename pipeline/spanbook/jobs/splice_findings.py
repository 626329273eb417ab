"""What `compare` finds about making simple spans continuous, against fully continuous girders with field splices."""

from spanbook.base.catalog import Catalog
from spanbook.base.quantities import about
from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import BridgeDeck
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Bridge
from spanbook.design.search.lightest import KINDS
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.girder_types import PassingType


def _saving_text(saving_usd: float, deck_ft2: float) -> str:
    """A saving or a loss in words, such as "saves about $12,000 ($1.1/ft²)"."""
    amount = f"about ${about(abs(saving_usd))} (${about(abs(saving_usd) / deck_ft2)}/ft²)"
    return f"saves {amount}" if saving_usd >= 0 else f"costs {amount} more"


def _weight_sentence(made_continuous: PassingType, spliced: PassingType) -> str:
    """How much more or less steel the girders made continuous take, and how many splices they avoid."""
    extra_lb = Takeoff(**made_continuous["takeoff"]).steel_lb - Takeoff(**spliced["takeoff"]).steel_lb
    more_or_less = "more" if extra_lb > 0 else "less"
    sentence = (
        f"{KINDS[made_continuous['kind']]}s: simple-made-continuous takes {abs(extra_lb):,.0f} lb {more_or_less} "
        "steel than fully continuous construction"
    )
    splices = spliced["takeoff"]["field_splices"]
    if splices:
        sentence += f" and avoids {splices} field splices"
    return f"{sentence}."


def _cost_sentences(
    catalog: Catalog, bridge: Bridge, pricing: Pricing, made_continuous: PassingType, spliced: PassingType
) -> str:
    """What the girders made continuous save in dollars: in steel, and then with their deck bars at the piers."""
    deck_ft2 = made_continuous["takeoff"]["deck_ft2"]
    saving_usd: float = spliced["cost_usd"] - made_continuous["cost_usd"]
    in_steel = f"It {_saving_text(saving_usd, deck_ft2)}"
    if CostItem.FIELD_SPLICES in spliced["assumed_items"]:
        splice_usd = spliced["cost_items_usd"][CostItem.FIELD_SPLICES] / spliced["takeoff"]["field_splices"]
        in_steel += f", at an assumed ${splice_usd:,.0f} a splice"

    bars_lb = made_continuous["takeoff"]["pier_bars_lb"]
    spliced_bars_lb = spliced["takeoff"]["pier_bars_lb"]
    bars_are_counted = CostItem.PIER_BARS in made_continuous["cost_items_usd"]
    if bars_are_counted or bars_lb == spliced_bars_lb:
        return f"{in_steel}."

    bars = f"deck bars at the piers, {bars_lb:,.0f} lb against {spliced_bars_lb:,.0f} lb"
    deck = BridgeDeck(bridge.spans_ft, bridge.width_ft, bridge.slab_in, bridge.rules.skew_deg, bridge.assumptions)
    bars_usd_per_lb = load_estimator(catalog, pricing).bar_price(deck, bars_lb).unit_usd
    if bars_usd_per_lb is None:
        return f"{in_steel}. That leaves out the {bars}, which have no price."
    saving_usd -= bars_usd_per_lb * (bars_lb - spliced_bars_lb)
    return (
        f"{in_steel}, in steel alone. With the {bars} at ${bars_usd_per_lb:.2f}/lb, "
        f"it {_saving_text(saving_usd, deck_ft2)}."
    )


def splice_findings(catalog: Catalog, bridge: Bridge, pricing: Pricing, passing: list[PassingType]) -> list[str]:
    """A paragraph for rolled beams and one for plate girders, wherever a composite girder passes built both ways."""
    composite = {(row["kind"], row["construction"]): row for row in passing if row["composite"]}
    longest_ft = max(bridge.spans_ft)  # the shipping limit is measured between centerlines
    limit_ft = bridge.assumptions.framing.shipping_limit_ft
    findings = []
    for kind in ("rolled", "plate"):
        made_continuous = composite.get((kind, "simple-made-continuous"))
        spliced = composite.get((kind, "continuous"))
        if made_continuous is None or spliced is None:
            continue
        sentences = [_weight_sentence(made_continuous, spliced)]
        if made_continuous["cost_usd_psf"] is not None and spliced["cost_usd_psf"] is not None:
            sentences.append(_cost_sentences(catalog, bridge, pricing, made_continuous, spliced))
        if longest_ft > limit_ft:
            sentences.append(
                f"But its {longest_ft:g} ft pieces are over the {limit_ft:g} ft shipping limit, "
                "and any splices that they need are not counted."
            )
        findings.append(" ".join(sentences))
    return findings
