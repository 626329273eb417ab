import pytest

from spanbook.costing.cost_model import CostModel
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.takeoff import Takeoff
from support import write

QUOTE = {"vendor": "A", "date": "2024-12", "source": "A test"}
RANGES = [{"from_plf": 50, "to_plf": 149, "usd_per_lb": 0.5}, {"from_plf": 150, "to_plf": 300, "usd_per_lb": 0.4}]
SHOP = {"by_weight": RANGES, "usd_per_piece": 100, "freight_usd_per_lb": 0.02, "long_beam_usd": 1000, "stud_usd": 2}


def estimate(takeoff_keys=(), **model_keys):
    model = {"title": "T", "fabrication": QUOTE | SHOP, "erection": QUOTE | {"usd_per_lb": 0.1, "usd_per_piece": 50}}
    pricing = Pricing(CostModel.model_validate(model | model_keys), MillPrice("2026-12", 0.8, ""), "2026-12")
    nothing = dict.fromkeys(Takeoff.__dataclass_fields__, 0)
    four_beams = {"make": "rolled", "rolled_shape": "W36X150", "beam_plf": 150, "beams_lb": 60_000, "studs": 500}
    lengths = {"pieces": 4, "girder_lines": 4, "longest_piece_ft": 100}
    return pricing.estimate(Takeoff(**nothing | four_beams | lengths | dict(takeoff_keys)))


def test_each_rate_by_hand():
    expected = {"Mill steel": 48_000, "Fabrication": 24_400, "Studs": 1000, "Freight": 1200, "Erection": 6200}
    assert estimate().items_usd == pytest.approx(expected | {"Contingency": 0})


def test_long_beams_and_weights_outside_the_quote():
    long = estimate({"longest_piece_ft": 120, "beam_plf": 330})
    assert (long.items_usd["Long beams"], long.outside_quote, estimate().outside_quote) == (4000, True, False)


def test_escalation_spares_the_mill_price_and_contingency_covers_it():
    found = estimate(escalation_percent_per_year=10, contingency_percent=5)
    assert found.total_usd == pytest.approx(1.05 * (48_000 + 1.1**2 * 32_800))
    assert found.mill_lb == pytest.approx(1.05 * 60_000)


def test_a_type_with_no_rate_has_no_cost_and_an_assumed_rate_is_named():
    assert estimate({"make": "plate"}) is None
    found = estimate({"make": "plate"}, other={"plate_usd_per_lb": 1, "assumed": ["plate_usd_per_lb"]})
    assert (found.items_usd["Fabrication"], found.assumed) == (60_400, ["Fabrication"])


def test_ranking_by_cost(cli):
    dear_when_light = "[{from_plf=0, to_plf=160, usd_per_lb=2}, {from_plf=161, to_plf=999, usd_per_lb=0.3}]"
    write("catalog/costs/odd.toml", f'extends = "colorado-2008"\n[fabrication]\nby_weight = {dear_when_light}\n')
    words = "design --spans 60 --width 44 --girders 5 --costs odd --json"
    by_weight, by_cost = (cli(words, "--rank-by", key).json["designs"] for key in ("weight", "cost"))
    assert by_weight[0]["weight_plf"] <= 160 < by_cost[0]["weight_plf"]
    costs = [design["cost_usd_psf"] for design in by_cost]
    assert costs == sorted(costs)
