"""Telling when two rows are one bid, so that no contract counts twice."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import isclose

from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.items import words

_ROUNDING_FRACTION = 0.005  # of a quantity or a price that was retyped, or converted from tons
_HALF_CENT_USD = 0.00501
_PROJECT_NUMBER = re.compile(r"([A-Za-z]+ )?\S*\d-\d\S*|\S*\d[A-Za-z]-\d\S*")


def _contract_number(bid: Bid) -> str:
    """A contract's bare number. CDOT's books print C 0852-130 and C0852-130, with or without the location after it."""
    number = _PROJECT_NUMBER.match(bid.contract)
    name = number[0] if number else bid.contract
    return re.sub(r"[\W_]", "", name.lower())


def _identical(one: Bid, other: Bid) -> bool:
    """Whether two bids agree in all but the engineer's estimate and the source."""
    return one._replace(engineer_usd=other.engineer_usd, source=other.source) == other


def _may_be_one_item(one: Bid, other: Bid) -> bool:
    """Whether two bids in one unit are both for steel, or are both for another item and do not differ in code."""
    if one.unit != other.unit:
        return False
    if one.kind or other.kind:
        return bool(one.kind and other.kind)
    if one.code and other.code:
        return words(one.code) == words(other.code)
    return True


def _may_be_one_letting(one: Bid, other: Bid) -> bool:
    """Whether two bids are of one day, or of one month and not of two different contracts."""
    if one.date == other.date:
        return True
    number = _contract_number(one)
    other_number = _contract_number(other)
    contracts_differ = number != "" and other_number != "" and number != other_number
    return one.month == other.month and not contracts_differ


def same_figures(one: Bid, other: Bid) -> bool:
    """Whether two bids agree but for rounding. The contract's name counts for little: each source has its own."""
    return (
        isclose(one.quantity, other.quantity, rel_tol=_ROUNDING_FRACTION)
        and isclose(one.unit_usd, other.unit_usd, rel_tol=_ROUNDING_FRACTION, abs_tol=_HALF_CENT_USD)
        and _may_be_one_letting(one, other)
        and _may_be_one_item(one, other)
    )


def _same_lot(new: Bid, known: Bid) -> bool:
    """Whether a new bid has the day and the quantity of an item of a known contract, at any price."""
    if new.date != known.date or new.quantity != known.quantity:
        return False
    if not known.contract or _contract_number(new) not in ("", _contract_number(known)):
        return False
    both_steel = bool(new.kind and known.kind)
    return both_steel or same_item_of_contract(new, known)


def same_item_of_contract(one: Bid, other: Bid) -> bool:
    """Whether two bids are for one item of one contract, at any quantity and price."""
    if one.date != other.date or not one.contract or _contract_number(one) != _contract_number(other):
        return False
    if one.code and other.code:
        return words(one.code) == words(other.code)
    if one.kind or other.kind:
        return one.kind == other.kind
    return words(one.item) == words(other.item)


_TESTS_STRICTEST_FIRST = (_identical, same_figures, _same_lot, same_item_of_contract)


def _matches_within_months(new: Sequence[Bid], known: Sequence[Bid], any_owner: bool) -> dict[int, int]:
    """The matches among bids of the same month. Every bid tries a stricter test before any tries a looser one."""
    months = {bid.month for bid in new}
    unmatched_by_month = defaultdict(list)
    for known_index, bid in enumerate(known):
        if bid.month in months:
            unmatched_by_month[bid.month].append(known_index)
    matched: dict[int, int] = {}
    for is_same in _TESTS_STRICTEST_FIRST:
        for new_index, bid in enumerate(new):
            if new_index in matched:
                continue
            unmatched = unmatched_by_month[bid.month]
            for known_index in unmatched:
                candidate = known[known_index]
                if (any_owner or candidate.owner == bid.owner) and is_same(bid, candidate):
                    matched[new_index] = known_index
                    unmatched.remove(known_index)
                    break
    return matched


def _undated_steel_key(bid: Bid) -> tuple[object, ...]:
    return bid.owner, _contract_number(bid), bid.kind, bid.quantity, bid.unit_usd


def matches(new: Sequence[Bid], known: Sequence[Bid], any_owner: bool = False) -> dict[int, int]:
    """Which known bid each new one is, as {index in `new`: index in `known`}.

    A contract may list an item twice, so each bid is matched once. With `any_owner`, the new bids' owner is only
    a default, and need not agree.
    """
    matched = _matches_within_months(new, known, any_owner)
    # A letting's date is easily mistyped. Girders of one number, weight and price are one contract on any date.
    taken = set(matched.values())
    unmatched_steel = {
        _undated_steel_key(bid): known_index
        for known_index, bid in enumerate(known)
        if bid.kind and bid.contract and known_index not in taken
    }
    for new_index, bid in enumerate(new):
        if bid.kind and new_index not in matched and _undated_steel_key(bid) in unmatched_steel:
            matched[new_index] = unmatched_steel.pop(_undated_steel_key(bid))
    return matched


def repeat_key(bid: Bid) -> tuple[object, ...]:
    """A key that is equal for a row that stands twice in one file."""
    item = bid.kind or bid.code or bid.item.lower()
    return bid.date, bid.owner, bid.contract.lower(), item, bid.quantity, bid.unit_usd
