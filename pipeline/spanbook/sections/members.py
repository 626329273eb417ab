"""The channels, small beams and angles that diaphragms are made of."""

import math
from typing import NamedTuple

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import check_row_version, parse_table
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.steel import STEEL_PLF_PER_IN2

FILE = "catalog/diaphragms.csv"
_MOST_MEMBERS = 200


class Member(NamedTuple):
    """One shape that a diaphragm may be made of."""

    shape: str
    weight_plf: float
    area_in2: float  # 0 where only the weight and depth are known
    depth_in: float
    web_thickness_in: float = 0.0
    flange_width_in: float = 0.0
    flange_thickness_in: float = 0.0
    k_in: float = 1.25
    ix_in4: float = 0.0
    radius_in: float = 0.0  # of gyration, the least
    j_in4: float = 0.0
    standard: bool = False  # may be chosen without being named

    @property
    def is_angle(self) -> bool:
        return self.area_in2 > 0 and self.shape.startswith("L")


_FIGURES = Member._fields[1:-1]


def plain_name(typed: object) -> str:
    """A member's name as the catalog spells it: C15X33.9, from c15 × 33.9."""
    return "".join(str(typed).split()).upper().replace("×", "X").replace("*", "X")


def _refuse_inconsistent(member: Member) -> None:
    """Refuses a row whose figures do not agree with each other."""
    if min(getattr(member, key) for key in _FIGURES) <= 0:
        raise InputError("every figure must be more than 0")
    if abs(member.area_in2 * STEEL_PLF_PER_IN2 / member.weight_plf - 1) > 0.04:
        raise InputError("weight_plf and area_in2 disagree; check the row")
    if not 0.25 < math.sqrt(member.ix_in4 / member.area_in2) / member.depth_in < 0.5:
        raise InputError("ix_in4 does not suit the area and depth; check the row")


def load_members(catalog: Catalog) -> list[Member]:
    """The shapes of catalog/diaphragms.csv."""
    table = parse_table(*catalog.read(FILE))
    records = table.records(["shape", *_FIGURES, "standard"], ["format_version"], extra=True)
    if len(records) > _MOST_MEMBERS:
        raise InputError(f"{table.path}: more than the limit of {_MOST_MEMBERS} shapes")
    mark = decimal_mark((cells["web_thickness_in"] for _, cells in records), table.delimiter)
    members = []
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            standard = str(cells["standard"]).lower()
            if standard not in ("yes", "no"):
                raise InputError(f"standard: write yes or no, not '{cells['standard']}'")
            figures = {key: named(key, parse_number, cells[key], mark) for key in _FIGURES}
            member = Member(plain_name(cells["shape"]), **figures, standard=standard == "yes")
            _refuse_inconsistent(member)
            members.append(member)
    return members


def beam_as_member(catalog: Catalog, name: str) -> Member | None:
    """A rolled beam of catalog/shapes as a diaphragm, or None if there is none of that name."""
    shapes = load_shapes(catalog)
    names = shapes.names.tolist()
    if name not in names:
        return None
    weight, area, depth, bf, tf, tw, k, ix, _, _, j = shapes.figures[names.index(name)].tolist()
    least_radius_in = math.sqrt(tf * bf**3 / 6 / area)
    return Member(name, weight, area, depth, tw, bf, tf, k, ix, least_radius_in, j)
