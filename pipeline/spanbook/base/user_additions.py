"""The comments and columns that a user has added to a stored table, kept so that it is written back with them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from spanbook.base.tables import Row, Table, heading_key


class Margin(NamedTuple):
    """What a user has written above and beside one row."""

    comments: tuple[str, ...] = ()
    cells: Mapping[str, Any] = {}


class Margins:
    """Hands out a table's comments from the top down, so ask for its rows in order."""

    def __init__(self, table: Table, header_key: str, known: Sequence[str]) -> None:
        split = table.split_at_header(lambda keys: header_key in keys)
        assert split is not None
        titles, header, body = split
        self._comments = table.comments | {row.number: f"# {', '.join(map(str, row.cells))}" for row in titles}
        self._waiting = sorted(self._comments, reverse=True)
        self.above = self._comments_above(header.number)
        self.columns = {
            str(header.get(at)) or f"column {at + 1}": at
            for at in range(max(len(row.cells) for row in (header, *body)))
            if heading_key(header.get(at)) not in known and any(row.get(at) != "" for row in (header, *body))
        }

    def _comments_above(self, number: float) -> tuple[str, ...]:
        taken = []
        while self._waiting and self._waiting[-1] < number:
            taken.append(self._comments[self._waiting.pop()])
        return tuple(taken)

    def of(self, row: Row) -> Margin:
        return Margin(self._comments_above(row.number), {name: row.get(at) for name, at in self.columns.items()})

    def below(self) -> tuple[str, ...]:
        return self._comments_above(float("inf"))
