"""Sorting items into groups, and cutting lists into batches that fit a table or a page."""

import math
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """The items by their key, with the keys in order of first appearance."""
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def batches(items: list[Item], size: int) -> list[list[Item]]:
    """The items in lists of `size`; the last may be shorter."""
    return [items[start : start + size] for start in range(0, len(items), size)]


def even_batches(items: list[Item], most: int) -> list[list[Item]]:
    """The items in the fewest lists of at most `most`, with the longest as short as it can be.

    All but the last have one length, and the last takes what is left: 10 items at most 8 give 5 and 5, but 13 items
    at most 4 give 4, 4, 4 and 1.
    """
    if not items:
        return []
    batch_count = math.ceil(len(items) / most)
    return batches(items, math.ceil(len(items) / batch_count))
