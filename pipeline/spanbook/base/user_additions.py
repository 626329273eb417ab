"""The comments and columns that a user has added to a stored table, kept so that it is written back with them."""

import math
from collections import deque
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from spanbook.base.tables import Row, Table, heading_key


class RowAdditions(NamedTuple):
    """What a user has written above and beside one row."""

    comments: tuple[str, ...] = ()
    cells: Mapping[str, Any] = {}


def _users_columns(header: Row, body: list[Row], known: Sequence[str]) -> dict[str, int]:
    """The index of each column that is not `known` and holds anything, by its heading."""
    rows = [header, *body]
    columns = {}
    for column in range(max(len(row.cells) for row in rows)):
        heading = header.get(column)
        if heading_key(heading) not in known and any(row.get(column) != "" for row in rows):
            columns[str(heading) or f"column {column + 1}"] = column
    return columns


class UserAdditions:
    """What a user has added to a table. It hands out comments from the top down, so ask for the rows in order.

    The header is the row that holds `header_key`, and the user's columns are those whose headings are not `known`.
    """

    def __init__(self, table: Table, header_key: str, known: Sequence[str]) -> None:
        split = table.split_at_header(lambda keys: header_key in keys)
        assert split is not None
        titles, header, body = split
        titles_as_comments = {row.number: "# " + ", ".join(map(str, row.cells)) for row in titles}
        self._comments = table.comments | titles_as_comments
        self._numbers_left = deque(sorted(self._comments))
        self.above = self._take_comments_above(header.number)
        self.columns = _users_columns(header, body, known)

    def _take_comments_above(self, row_number: float) -> tuple[str, ...]:
        comments = []
        while self._numbers_left and self._numbers_left[0] < row_number:
            comments.append(self._comments[self._numbers_left.popleft()])
        return tuple(comments)

    def of(self, row: Row) -> RowAdditions:
        """The comments just above a row, and its cells in the user's columns."""
        cells = {heading: row.get(column) for heading, column in self.columns.items()}
        return RowAdditions(self._take_comments_above(row.number), cells)

    def below(self) -> tuple[str, ...]:
        """The comments after the last row that was asked for."""
        return self._take_comments_above(math.inf)
