"""Report CDOT-2008-12 (van de Lindt, Stone and Chen)."""

import pytest

from support import bridge, checked
from validation.studies import cdot


def test_appendix_a_value_by_value():
    for name, published, ours in cdot.appendix_a():
        assert ours == pytest.approx(published, rel=0.01), name


def test_appendix_a_plastic_moment_differs_by_its_web_lever_arm():
    # The web's center is 39/2 - 0.19 = 19.31 in from the plastic axis; the appendix takes 18.70.
    published, ours = next(row[1:] for row in cdot.appendix_a() if row[0] == "Mp, kip-ft")
    assert ours == pytest.approx(published + 1188.2 * (19.31 - 18.70) / 12, rel=0.0005)


def test_appendix_c_lightest_weights():
    assert len(cdot.tables()) == 194
    assert sum(table["same_weight"] for table in cdot.tables()) >= 177


def test_appendix_c_costs_and_weights():
    costs, weights = cdot.price_differences()
    assert len(costs) > 900
    assert max(costs) < 0.01
    assert max(weights) < 0.01


def test_every_published_lightest_shape_is_within_a_percent_or_so_of_passing():
    for table in cdot.tables():
        keys = dict(table["keys"])
        own = bridge(keys.pop("spans_ft"), keys.pop("width_ft"), **keys)
        assert checked(own, table["published"][0]["shape"]).ratio[0] < 1.011


def test_section_5_2_built_bridges():
    box_elder, omaha = (five for *_, five in cdot.built_bridges())
    assert box_elder[2] == "W33X152"
    assert "W40X249" in omaha[:2]
