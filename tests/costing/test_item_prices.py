import pytest

from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.item_prices import ItemPrices
from spanbook.costing.bids.market import Market, Series
from spanbook.costing.pay_items.items_file import PayItem

CONCRETE = PayItem(code="601-03040", item="Deck concrete", also=("Class DF",))
INDEX = Series(("2020-01", "2025-01"), (2.0, 3.0))


def bid(quantity, unit_usd, date="2025-03-01", **changes):
    return Bid(date, "colorado", "", "601-03040", "Class D", "", quantity, "cy", unit_usd)._replace(**changes)


def price(bids, lot=300, item=CONCRETE):
    return ItemPrices(Market(tuple(bids), INDEX, INDEX, "2026-01", "colorado"), "Colorado").of(item, "cy", lot)


def test_the_price_is_the_median_of_earlier_bids_brought_forward():
    bids = [bid(300, 1000, "2021-05-01"), bid(310, 1400), bid(320, 1700), bid(300, 900, "2026-01-02")]
    assert price(bids).unit_usd == 1500


def test_small_lots_a_penny_bid_and_an_outlier_change_nothing():
    sound = [bid(280 + usd / 100, usd) for usd in (1000, 1100, 1200, 1300, 1400)]
    odd = [bid(300, 0.01), bid(300, 15_000), bid(2, 4000), bid(5, 3500), bid(9, 3000)]
    assert price(sound + odd).unit_usd == 1200
    assert price(sound + odd, lot=4).unit_usd == 3000


def test_a_contract_that_repeats_its_price_counts_once():
    repeats = [bid(quantity, 900, contract="A") for quantity in (290, 300, 310)]
    assert price([*repeats, bid(200, 1200), bid(400, 1300)]).unit_usd == 1200


@pytest.mark.parametrize(
    "changes", [{"unit": "sy"}, {"owner": "michigan"}, {"code": "601-01000"}, {"date": "2027-01-01"}]
)
def test_an_item_with_no_bids_of_its_own_has_no_price(changes):
    assert price([bid(300, 1000)._replace(**changes)]).unit_usd is None


def test_a_bid_without_a_code_is_known_by_name_and_an_own_price_stands():
    bids = [bid(300, 1000, code="", item="class  df")]
    assert price(bids).unit_usd == 1000
    assert price(bids, item=CONCRETE.model_copy(update={"unit_usd": 750}))[:2] == (750, ())
