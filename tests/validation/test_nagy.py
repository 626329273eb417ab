"""Nagy (2008), Appendix A."""

from statistics import median

import pytest

from spanbook.sections.shapes import FIGURES
from support import shapes
from validation.studies import nagy


@pytest.fixture(scope="module")
def pairs():
    return nagy.lightest_pairs(nagy.our_rows())


def test_service_ii_on_his_sections():
    ratios = nagy.service_ratios()
    assert sum(abs(ratio - 1) <= 0.06 for ratio in ratios) >= 0.9 * len(ratios) > 250


@pytest.mark.parametrize("kind", ["rolled", "plate", "stock"])
def test_ours_is_no_heavier_in_the_median(pairs, kind):
    assert median(ratio for his, _, ratio in pairs if his["kind"] == kind) <= 1


@pytest.mark.parametrize("kind", nagy.KINDS)
def test_ours_is_never_far_lighter(pairs, kind):
    """A rolled beam can save a quarter by coming from a deeper series; his welded girders are nearer their best."""
    ratios = [ratio for his, _, ratio in pairs if his["kind"] == kind]
    assert median(ratios) > 0.9
    assert min(ratios) > (0.75 if kind == "rolled" else 0.85)


def test_a_rolled_beam_has_about_the_section_modulus_that_his_needed(pairs):
    """His needed its Sx times his own ratio. A deeper beam gains more from the deck, so it needs a little less."""
    sx_in3 = dict(zip(shapes().names, shapes().figures[:, FIGURES.index("sx_in3")], strict=True))
    by_strength = [(his, ours) for his, ours, _ in pairs if his["kind"] == "rolled" and his["governing"] == "Service"]
    assert len(by_strength) > 20
    for his, ours in by_strength:
        assert sx_in3[ours["shape"]] > 0.85 * sx_in3[his["shape"]] * float(his["ratio"]), his


def test_where_ours_is_5_percent_heavier_his_fails_a_check(pairs):
    """This holds for the hybrids too, whose exterior girders fail fatigue as he sizes them."""
    heavier = [his for his, _, ratio in pairs if ratio > 1.05 and his["kind"] != "rolled"]
    assert heavier
    assert all(his["ours"]["governing"].ratio > 1 for his in heavier)


def test_the_book_covers_his_grid():
    rows = [row for row in nagy.our_rows() if row["shape"]]
    wanted = {
        (k, r, g, str(s))
        for k in nagy.KINDS
        for r in ("28", "34")
        for g in ("interior", "exterior")
        for s in range(40, 141, 5)
    }
    assert {(row["kind"], row["roadway_ft"], row["girder"], row["spans_ft"]) for row in rows} == wanted
    least = next(row for row in rows if (row["kind"], row["spans_ft"], row["roadway_ft"]) == ("plate", "40", "28"))
    assert (least["web"], least["span_to_depth"]) == ("24 x 0.4375", "13.81")
    assert float(least["weight_tons"]) == pytest.approx(1.94, abs=0.005)
