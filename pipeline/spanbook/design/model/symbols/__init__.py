"""Every symbol that a check may name, with its unit and meaning."""

from typing import NamedTuple

from spanbook.design.model.symbols import bearings, framing, girder, pier, rating


class Symbol(NamedTuple):
    """The unit of a term, and the phrase that explains it in a calculation."""

    unit: str
    meaning: str


def _defined() -> list[tuple[str, Symbol]]:
    symbols = []
    for subject in (girder, pier, framing, bearings, rating):
        for unit, meanings in subject.BY_UNIT.items():
            symbols += [(name, Symbol(unit, meaning)) for name, meaning in meanings.items()]
    return symbols


DEFINED = _defined()  # as a list, in which a test can find a name that is defined twice
SYMBOLS = dict(DEFINED)
