"""One plan sheet, before it is laid out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from spanbook.publish.plans.view import View


@dataclass(frozen=True)
class Sheet:
    """What stands inside one sheet's border, and the macro of plan_sheets.html.j2 that arranges it."""

    title: str
    macro: str
    values: Mapping[str, object] = field(default_factory=dict)  # the macro's arguments, other than the views
    views: list[View] = field(default_factory=list)
    typical: bool = False  # for every row of the tables, not one bridge
    entry: str | None = None  # its line in the index, if that is not its title; empty to leave it out

    @property
    def is_indexed(self) -> bool:
        """Whether the index lists the sheet."""
        return self.entry != ""
