import datetime
import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spanbook import InputError
from spanbook.base.months import parse_month, settle_date_order
from spanbook.base.numbers import parse_number
from spanbook.base.quantities import feet_inches_text, inches_text, parse_length, parse_spans
from spanbook.costing.mill.price import group_name
from spanbook.costing.mill.price_units import parse_price
from spanbook.design.model.parse_girders import parse_girder
from spanbook.sections.shapes import shape_name
from support import bridge, shapes


@pytest.mark.parametrize(
    ("typed", "feet"),
    [
        ("9.5", 9.5),
        ("9'-6\"", 9.5),
        ("9' 6\"", 9.5),
        ("9′-6″", 9.5),
        ("9'6", 9.5),
        ("9 ft 6 in", 9.5),
        ("114 in", 9.5),
        ("9,5", 9.5),
        ("9'-6 1/2\"", 9.5 + 1 / 24),
        ("9'-6½\"", 9.5 + 1 / 24),
        ("24 m", 24 / 0.3048),
        ("24M", 24 / 0.3048),
        ("304.8 mm", 1),
    ],
)
def test_lengths(typed, feet):
    assert parse_length(typed, "ft") == pytest.approx(feet)


@pytest.mark.parametrize(
    "typed",
    [
        "80-100-80",
        "80,100,80",
        "80, 100, 80 ft",
        "80 100 80",
        "80'-100'-80'",
        "80;100,0;80",
        "80–100–80",
        "24.384-30.48-24.384 m",
        [80, "100", "80'-0\""],
    ],
)
def test_spans(typed):
    assert parse_spans(typed) == pytest.approx((80, 100, 80))


def test_spans_in_feet_and_inches():
    assert parse_spans("62'-4 1/2\"-80'-0\"") == (62.375, 80)


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "0",
        "-80",
        "80,-100",
        "80,,80",
        "nan",
        "inf",
        "1e3",
        "401",
        "80x3",
        ",".join(["50"] * 21),
        [math.nan],
        [True],
    ],
)
def test_bad_spans(typed):
    with pytest.raises(InputError):
        parse_spans(typed)


def test_printed_lengths():
    assert [feet_inches_text(feet) for feet in (9.75, 35 / 3, 6.01, 9.9999)] == [
        "9'-9\"",
        "11'-8\"",
        "6'-0 1/8\"",
        "10'-0\"",
    ]
    assert [inches_text(inches) for inches in (8.25, 0.875, 0, -0.01, -1.5)] == [
        '8 1/4"',
        '7/8"',
        '0"',
        '0"',
        '-1 1/2"',
    ]


@given(st.integers(0, 400 * 192))
def test_a_printed_length_reads_back(sixteenths):
    assert parse_length(feet_inches_text(sixteenths / 192), "ft") == pytest.approx(sixteenths / 192, abs=1e-8)


@pytest.mark.parametrize(
    "typed",
    [
        "2026-12",
        "2026/12",
        "Dec 2026",
        "december 2026",
        "Dec-26",
        "12/15/2026",
        "15/12/2026",
        "15.12.2026",
        "12/2026",
        "2026-12-15",
        "2026-12-01 00:00:00",
        "15 Dec 2026",
        "Dec. 15, 2026",
        "15-Dec-26",
        "2026M12",
        "202612",
        "46371",
        46371,
        datetime.date(2026, 12, 15),
    ],
)
def test_months(typed):
    assert parse_month(typed) == "2026-12"


def test_a_doubtful_date_is_refused_unless_its_column_settles_it():
    with pytest.raises(InputError, match="March 2026 or April 2026"):
        parse_month("03/04/2026")
    assert settle_date_order(["03/04/2026", "13/04/2026"]) == "dmy"
    assert settle_date_order(["1/1/2026", "2/1/2026", "3/1/2026"]) == "mdy"
    assert settle_date_order(["03/04/2026", "05/06/2026", "07/08/2026"]) is None


@pytest.mark.parametrize(
    "typed",
    [
        "0.815",
        "0.815/lb",
        "$0.815 per lb",
        "0,815/lb",
        "81.50/cwt",
        "81,50 $/CWT",
        "$81.50 per hundredweight",
        "81.5 cents/lb",
        "1630/ton",
        "$1,630.00/ton",
        "1,630/ton",
        "1.630,00/ton",
        "1 630 per short ton",
        "1796.767/tonne",
        "USD 1796.767 per metric ton",
    ],
)
def test_prices(typed):
    assert parse_price(typed) == pytest.approx(0.815)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("1630", "per ton .* or per tonne"),
        ("8.15", "give the unit"),
        ("1630/t", "not a unit"),
        ("€800/tonne", "US dollars"),
        ("-1/lb", "positive"),
        ("0/lb", "not a steel price"),
        ("nan", "positive"),
    ],
)
def test_doubtful_prices_are_refused(typed, reason):
    with pytest.raises(InputError, match=reason):
        parse_price(typed)


def test_numbers():
    assert [parse_number(text) for text in ("1,234.5", "1.234,5", "1 234,5", "1'234.5")] == [1234.5] * 4
    assert parse_number("1,234", ".") == 1234
    with pytest.raises(InputError, match="could be"):
        parse_number("1,234")


def test_shape_and_group_names():
    assert {shape_name(typed) for typed in ("w40x215", "W40×215", " W 40 x 215 ")} == {"W40X215"}
    assert {group_name(typed) for typed in ("w36x16.5", "W36 × 16 1/2", "W36x16½", "W36x16-1/2")} == {"W36X16.5"}


PIECES = st.lists(
    st.sampled_from(
        [*"0123456789.,-/'\" x$@+;e", "ft", "m", "lb", "cwt", "W", "PG", "Dec", "½", "²", "٣", "inf", "999999"]
    ),
    max_size=14,
)
BRIDGE = bridge([60])


@pytest.mark.parametrize(
    "parse",
    [
        parse_price,
        parse_month,
        parse_number,
        parse_spans,
        shape_name,
        group_name,
        lambda text: parse_length(text, "ft"),
        lambda text: parse_girder(text, BRIDGE, shapes()),
    ],
)
@given(typed=st.text(max_size=30) | PIECES.map("".join))
def test_a_parser_gives_a_value_or_a_clean_error(parse, typed):
    with suppress(InputError):
        value = parse(typed)
        assert value is not None
        assert not isinstance(value, float) or math.isfinite(value)
