"""The types that describe a design's row."""

from typing import get_type_hints

from spanbook.costing.takeoff import Takeoff
from spanbook.results.row_types import TakeoffFields


def test_a_rows_take_off_lists_every_field_of_a_take_off():
    assert get_type_hints(TakeoffFields) == get_type_hints(Takeoff)
