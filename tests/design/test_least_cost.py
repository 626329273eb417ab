"""The least-cost search against an exhaustive one, and the command that shows it."""

from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest

import spanbook
from spanbook.base.catalog import Catalog
from spanbook.books.least_cost import shortlist_rows
from spanbook.costing.mill.price import GroupPrice
from spanbook.costing.pay_items.superstructure import BridgeDeck
from spanbook.costing.takeoff import take_off
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.least_cost import lower_bounds, search
from spanbook.design.search.least_cost.batches import span_groups
from spanbook.design.search.least_cost.effort import affordable
from spanbook.design.search.lightest import Search
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.inputs import load_pricing, open_bridge
from spanbook.results.rows import design_fields
from spanbook.results.savings import Choice
from spanbook.results.shortlists import ShortlistTask, searched_rows
from spanbook.sections.shapes import nominal_depth_in
from support import ROOT, bridge, checked, read_csv, shapes, small_book, write

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
FEW = {"min_spacing_ft": 7, "max_spacing_ft": 12, "overhangs_ft": [2, 3.5], "diaphragm_spacings_ft": [25]}
CASES = {
    "60": "W33X118 W33X130 W33X141 W33X152 W33X169 W36X135 W36X150 W36X160 W36X170 W40X149 W40X167 W40X183",
    "45-60": "W30X90 W30X99 W30X108 W30X116 W30X124 W30X132 W33X118 W33X130 W33X141",
    "80-100-80": "W40X149 W40X167 W40X183 W40X199 W40X211 W40X215 W40X249 W40X277",
    "36 at 55°": "W27X94 W27X102 W27X114 W27X129 W30X90 W30X99 W30X108 W30X116 W30X124 W33X118",
    "45-60 at 30°": "W30X108 W30X116 W30X132 W33X118 W33X130 W33X141 W33X152 W33X169",
}
SMALL = "--spans 50,60 --width 39 --as-of 2026-12"


def allowed(exterior, interior, groups):
    """The default limits, restated."""
    table = shapes()
    joints = [(line[a], line[b]) for line in (exterior, interior) for a, b in pairwise(groups)]
    meet = all(np.abs(table.figures[a, 2:4] - table.figures[b, 2:4]).max() <= 1 + 1e-9 for a, b in joints)
    return meet and len({*exterior, *interior}) <= 3


def every_passing(layouts, rows):
    """Every pair of lines on every layout, through every check. Each comes as a bridge and its take-off."""
    groups, table, found = span_groups(layouts[0]), shapes(), []
    count = max(groups) + 1
    pairs = [
        (beams[:count], beams[count:])
        for depth in {nominal_depth_in(table.names[row]) for row in rows}
        for beams in product([row for row in rows if table.nominal_depth_in[row] == depth], repeat=2 * count)
        if allowed(beams[:count], beams[count:], groups)
    ]
    for layout, alike in product(layouts, (True, False)):
        own = np.array([pair for pair in pairs if (pair[0] == pair[1]) == alike])
        exterior, interior = (
            Girder.by_span(layout, [table.steel(column, 50) for column in own[:, side].T], groups) for side in (0, 1)
        )
        evaluation = evaluate(Girders(Decks((layout,)), exterior, None if alike else interior))
        passing = np.flatnonzero((evaluation.ratio <= 1 + 1e-9) & ~evaluation.diaphragms.none_will_do)
        found += [(layout, take_off(Design(evaluation, row))) for row in passing]
    return found


@cache
def searched(case):
    spans, _, skew = case.removesuffix("°").partition(" at ")
    keys = {"spans_ft": spans, "width_ft": 39, "skew_deg": float(skew or 0), "assumptions": {"optimize": FEW}}
    given = open_bridge(Catalog(ROOT), keys, {})
    rows = [shapes().row(name) for name in CASES[case].split()]
    few = replace(shapes(), available=np.isin(np.arange(len(shapes().names)), rows))
    return (
        given,
        shortlist_rows(ShortlistTask(given.usual, given.layouts, Search(), few)),
        every_passing(given.layouts, rows),
    )


def least_total_usd_psf(passing, choice):
    costs = []
    for layout, takeoff in passing:
        deck = BridgeDeck(
            layout.spans_ft,
            layout.width_ft,
            layout.slab_in,
            layout.rules.skew_deg,
            layout.assumptions,
            takeoff.pier_bars_ft,
        )
        bars_lb = sum(part.quantity for part in choice.estimator.deck_bars(deck, takeoff.pier_bars_lb))
        deck_usd = np.dot(list(choice.unit_prices.values()), (deck.slab.quantity, bars_lb))
        steel_usd = choice.pricing.estimate(takeoff).total_usd
        costs.append((steel_usd / deck.area_ft2, (steel_usd + deck_usd) / deck.area_ft2))
    return min(total for steel, total in costs if steel <= choice.baseline["cost_usd_psf"] + 1e-3)


@pytest.mark.parametrize("costs", ["colorado", "colorado-2008"])
@pytest.mark.parametrize("spans", CASES)
def test_one_shortlist_holds_the_exhaustive_optimum_at_any_price(spans, costs):
    given, rows, passing = searched(spans)
    assert 3 * len([row for row in rows if not row["usual"]]) < len(passing)
    catalog = Catalog(ROOT)
    pricings = [load_pricing(catalog, costs, "2026-12", price) for price in (0.3, 0.8, 2.5)]
    by_depth = replace(pricings[1].price, groups=(GroupPrice("W33", 0, 999, 0.76), GroupPrice("W40", 0, 999, 0.83)))
    estimator = load_estimator(catalog, pricings[0])
    for pricing in (*pricings, replace(pricings[1], price=by_depth)):
        choice = Choice(rows, given.rules, pricing, estimator)
        assert choice.best["total_usd_psf"] == pytest.approx(least_total_usd_psf(passing, choice), abs=1e-3)


@pytest.mark.parametrize("spans", ["45-60", "80-100-80", "45-60 at 30°"])
def test_a_design_from_a_mixed_batch_is_the_one_that_check_gives_alone(spans):
    given, rows, _ = searched(spans)
    for row in [row for row in rows if not row["usual"]][::2]:
        framing = row["girders"], row["overhang_ft"], row["exterior_diaphragm_spacing_ft"]
        layout = next(
            each
            for each in given.layouts
            if (each.girders, each.overhang_ft, each.assumptions.framing.exterior_spacing_ft) == framing
        )
        alone = design_fields(Design(checked(layout, row["shape"]), 0))
        for key in ("ratio", "steel_lb", "pier_bars_psf", "deflection_in"):
            assert row[key] == pytest.approx(alone[key], rel=1e-9), (row["shape"], key)


def test_like_spans_share_a_beam():
    assert span_groups(bridge([80, 100, 80])) == span_groups(bridge([80, 80, 80])) == [0, 1, 0]
    assert span_groups(bridge([50, 100, 102, 75, 52])) == [0, 1, 1, 2, 0]
    assert span_groups(bridge([80, 100, 80], construction="continuous")) == [0, 0, 0]


def test_no_design_is_a_loss_and_the_saved_one_checks_and_prices_alike(cli, folder):
    write(folder / "catalog/assumptions/mine.toml", 'extends = "colorado"\nloads.barrier_plf = 650')
    result = cli(f"optimize {SMALL} --assumptions mine --skew 15 --save best.toml --json").json
    designs, baseline = result["designs"], result["baseline"]
    usual = cli(f"design {SMALL} --assumptions mine --skew 15 --json").json["designs"]
    assert baseline["cost_usd_psf"] == min(row["cost_usd_psf"] for row in usual) > designs[0]["cost_usd_psf"]
    for key in ("cost_usd_psf", "total_usd_psf"):
        costs = [row[key] for row in (*designs, baseline)]
        assert costs == sorted(costs)
    for row in designs:
        assert sum(row["saving_from_usd_psf"].values()) == pytest.approx(row["saving_usd_psf"], abs=1e-3)
        assert len({nominal_depth_in(name) for name in row["interior_shapes"] + row["exterior_shapes"]}) == 1
    check = cli("check best.toml --as-of 2026-12 --json").json
    assert (round(check["ratio"], 3), check["cost_usd_psf"]) == (designs[0]["ratio"], designs[0]["cost_usd_psf"])
    steel = cli("estimate best.toml --as-of 2026-12 --json").json["items"][0]
    assert steel["usd"] == pytest.approx(designs[0]["cost_usd"], abs=1)
    assert "is the bridge file itself" in cli("optimize best.toml --save best.toml", status=2).err


def test_the_owner_and_the_flags_set_limits(cli):
    limits = {"max_shapes": 1, "diaphragm_spacings_ft": []}
    given = {"spans_ft": [50, 60], "width_ft": 39, "assumptions": {"optimize": limits}}
    best = spanbook.optimize(given, girders=6, overhang=2, max_depth=28).iloc[0]
    assert (best.girders, best.overhang_ft, best.exterior_diaphragm_spacing_ft) == (6, 2, 12)
    assert len({*best.interior_shapes, *best.exterior_shapes}) == 1 and best.depth_in <= 28
    assert "Saving of design 1" in cli("optimize --spans 50 --width 39").out


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("optimize --spans 200 --width 39 --girders 5", 1, "No rolled beam passes"),
        ("optimize --spans 60 --width 39 --max-depth 2", 1, "limits on depth"),
        ("optimize --spans 60 --width 39 --basis cdot-2008", 2, "optimize under lrfd-2024"),
        ("optimize --spans 60 --width 39 --save best.txt", 2, "must end in .toml"),
        ("optimize --spans 60 --width 14", 2, "give --girders"),
        ("optimize --spans 60", 2, "--width"),
    ],
)
def test_what_cannot_be_done_is_named(cli, words, status, message):
    assert message in cli(words, status=status).err


def test_design_without_a_count_lists_the_best_of_each(cli):
    rows = cli("design --spans 60 --width 44 --json").json["designs"]
    assert [row["girders"] for row in rows] == [4, 5, 6, 7, 8]  # 39 ft between the outer two, at 5 to 14 ft
    for row in rows:
        first = spanbook.design_bridge({"spans_ft": [60], "width_ft": 44, "girders": row["girders"]}).iloc[0]
        assert (row["shape"], row["cost_usd_psf"]) == (first["shape"], first["cost_usd_psf"])
    assert list(spanbook.design_bridge({"spans_ft": [60], "width_ft": 44}).girders) == [4, 5, 6, 7, 8]


def test_only_a_lesser_small_lot_pays_the_premium_and_only_where_it_is_assumed(folder):
    quote = '[fabrication]\nvendor = "A shop"\ndate = "2026-10"\nsource = "A letter"\nusd_per_lb = 1.5'
    write(folder / "catalog/costs/mine.toml", f'extends = "colorado"\n{quote}')

    def premium_usd(costs, spans, name):
        takeoff = take_off(Design(checked(bridge(spans), name), 0))
        estimate = load_pricing(Catalog(folder), costs, "2026-12").estimate(takeoff)
        assert ("Small orders" in estimate.assumed) == ("Small orders" in estimate.items_usd)
        return estimate.items_usd.get("Small orders", 0)

    two = "W36X150 exterior, W36X135 interior"
    sole_plate = checked(bridge([60]), two).details(0)["bearings"]["abutment"]["sole_plate"]
    beam_ft = 60 + sole_plate["length_in"] / 12
    assert premium_usd("colorado", [60], two) == pytest.approx(0.10 * 2 * beam_ft * 150)
    assert premium_usd("colorado", [70, 70], two) == premium_usd("colorado", [40], "W36X135") == 0
    assert premium_usd("colorado-2008", [60], two) == premium_usd("mine", [60], two) == 0


def test_a_search_that_runs_out_of_work_says_so_and_still_gives_a_design_that_passes(cli, folder, monkeypatch):
    whole = cli(f"optimize {SMALL} --json").json
    assert not whole["search_cut_short"]
    monkeypatch.setattr(search, "MOST_FOR_A_WIDTH", 400)
    outcome = cli(f"optimize {SMALL} --save best.toml --json")
    short = outcome.json
    assert short["search_cut_short"] and "cut short" in outcome.err
    assert (
        whole["designs"][0]["total_usd_psf"]
        <= short["designs"][0]["total_usd_psf"]
        < short["baseline"]["total_usd_psf"]
    )
    assert cli("check best.toml --json").json["passes"]


def test_a_book_says_where_its_search_was_cut_short(cli, folder, monkeypatch):
    monkeypatch.setattr(search, "MOST_FOR_A_WIDTH", 1)
    small_book(folder)
    assert "cut short" in cli("build small --as-of 2026-12 --format html,least-cost --workers 1").err
    edition = folder / "output/small/2026-12"
    assert {row["search_cut_short"] for row in read_csv(edition / "least-cost.csv")} == {"yes"}
    assert "cut short" in (edition / "index.html").read_text(encoding="utf-8")


def test_a_search_of_unlike_spans_on_a_skew_keeps_within_its_work(monkeypatch):
    """Unbounded, this one pairs millions of lines."""
    checked_rows = []

    def counting(girders):
        checked_rows.append(len(girders))
        return evaluate(girders)

    monkeypatch.setattr(search, "evaluate", counting)
    monkeypatch.setattr(lower_bounds, "evaluate", counting)
    monkeypatch.setattr(search, "MOST_FOR_A_WIDTH", 3000)
    given = open_bridge(Catalog(ROOT), {"spans_ft": [36, 111, 76], "width_ft": 70, "skew_deg": 30}, {})
    shares = []
    assert searched_rows(
        ShortlistTask(given.usual, given.layouts, Search(), shapes(), varied=True), shares.append
    ).cut_short
    assert max(checked_rows) < 500 and len(checked_rows) < 60
    assert shares == sorted(shares) and shares[0] < 1 and shares[-1] == 1


def test_only_a_very_wide_skewed_deck_has_girder_counts_left_out():
    def counts(width_ft, skew_deg):
        keys = {"spans_ft": [120] * 4, "width_ft": width_ft, "skew_deg": skew_deg, "construction": "continuous"}
        usual = open_bridge(Catalog(ROOT), keys, {}).usual
        return [each.girders for each in usual], [each.girders for each in affordable(usual, 20)]

    every, tried = counts(70, 0)
    assert tried == every
    every, tried = counts(250, 60)
    assert len(tried) < len(every) and (tried[0], tried[-1]) == (every[0], every[-1])
