"""The keys of a book file, and how a user's file adds to a shipped one."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from spanbook.base import limits
from spanbook.base.errors import InputError, suggest
from spanbook.base.months import Month
from spanbook.base.quantities import expand_range, spans_label
from spanbook.base.schema import Count, Feet, Inches, Model, Number, Paragraph, ShortText, Spans, merged
from spanbook.costing.cost_model import DEFAULT_COSTS
from spanbook.design.model.bridge import GirderCount, Overhang, RulesFile, SlabDepth, Width

# The lists that a user's file adds to, each with the key that names one of its blocks. Widths have no name.
_ADDED_TO = {"widths": None, "families": "name", "types": "kind"}

_Block = dict[str, Any]  # one [[table]] of a TOML file, not yet validated


def _as_list(value: object) -> object:
    """A list as it is, a range written out, or one value in a list of its own."""
    value = expand_range(value, "ft")
    return value if isinstance(value, list | tuple) else [value]


_OneOrMore = BeforeValidator(_as_list)


class Family(Model):
    """A [[families]] block: span arrangements that share a chapter."""

    name: ShortText = Field(min_length=1)
    title: ShortText = ""
    spans_ft: Annotated[tuple[Spans, ...], _OneOrMore] = Field(min_length=1, max_length=limits.MAX_BRIDGES)


class WidthsBlock(Model):
    """A [[widths]] block: one or more widths, and the girder counts to try on them."""

    width_ft: Annotated[tuple[Width, ...], _OneOrMore] = ()
    roadway_ft: Annotated[tuple[Width, ...], _OneOrMore] = ()
    girders: Annotated[tuple[GirderCount, ...], _OneOrMore] = Field(min_length=1, max_length=limits.MAX_GIRDERS)
    overhang_ft: Overhang | None = None
    spacing_ft: Annotated[Feet, Field(gt=0)] | None = None
    slab_in: SlabDepth | None = None
    families: tuple[ShortText, ...] = ()
    spans_ft: Annotated[tuple[Spans, ...], _OneOrMore] = ()
    inherited: bool = False  # from the shipped book, so it gives way where the user lists the same bridge

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        if bool(self.width_ft) == bool(self.roadway_ft):
            raise ValueError("give width_ft (out to out) or roadway_ft (between barriers), and only one")
        if self.overhang_ft and self.spacing_ft:
            raise ValueError("give overhang_ft or spacing_ft, not both")
        return self

    def serves(self, family: Family, spans_ft: tuple[float, ...]) -> bool:
        """Whether these widths are for this span arrangement. A block that names no families or spans serves all."""
        serves_family = not self.families or family.name in self.families
        serves_spans = not self.spans_ft or spans_ft in self.spans_ft
        return serves_family and serves_spans


class GirderType(Model):
    """A [[types]] block: a kind of girder for a type study, and the span-to-depth ratios to size it at."""

    kind: ShortText
    span_to_depth: tuple[Number, ...] = Field(default=(), max_length=20)
    any_depth: bool = False
    stiffened: bool = False


class Owner(Model):
    """The [owner] table: whose book it is, for the cover."""

    name: ShortText = ""
    logo: ShortText = ""
    notes: tuple[Paragraph, ...] = Field(default=(), max_length=50)


def _replaced_lists(written: object) -> list[str]:
    """The lists that a file's `replace` key names."""
    names = written if isinstance(written, list) else [written]
    replaced = [str(name).lower() for name in names]
    for name in replaced:
        if name not in _ADDED_TO:
            raise InputError(f"replace: no list '{name}'. {suggest(name, _ADDED_TO)}")
    return replaced


def _merged_by_name(shipped_blocks: list[_Block], user_blocks: list[_Block], name_key: str) -> list[_Block]:
    """The shipped blocks, each changed by the user's block of the same name; then the user's other blocks."""
    blocks = []
    unmatched = list(user_blocks)
    for shipped in shipped_blocks:
        namesakes = [block for block in unmatched if block.get(name_key) == shipped[name_key]]
        if namesakes:
            unmatched.remove(namesakes[0])
            blocks.append(shipped | namesakes[0])
        else:
            blocks.append(dict(shipped))
    return blocks + unmatched


class BookFile(RulesFile):
    """A whole book file: a grid of bridges, the rules that they are designed to, and a cost model."""

    name: ShortText = ""
    title: ShortText
    subtitle: ShortText = ""
    owner: Owner = Field(default_factory=Owner)
    costs: ShortText = DEFAULT_COSTS
    compare_costs: tuple[ShortText, ...] = Field(default=(), max_length=4)
    default_month: Month | None = None
    rank_by: Literal["weight", "cost"] = "weight"
    shapes_per_bridge: Count = Field(default=5, ge=1, le=20)
    max_depth_in: Annotated[Inches, Field(gt=0)] | None = None
    compare_with: ShortText = ""
    least_cost: bool = True
    shallowest: bool = False
    families: tuple[Family, ...] = Field(min_length=1, max_length=100)
    widths: tuple[WidthsBlock, ...] = Field(min_length=1, max_length=2000)
    types: tuple[GirderType, ...] = Field(default=(), max_length=20)
    girder: tuple[Literal["both", "interior", "exterior", "envelope"], ...] = Field(
        ("both",), min_length=1, max_length=4
    )

    @classmethod
    def over_shipped(cls, shipped: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """A user's file laid over the shipped one.

        Its widths, families and types add to the shipped ones, but for the lists that its `replace` key names.
        """
        table = merged(shipped, changes)
        replaced = _replaced_lists(table.pop("replace", []))
        for key, name_key in _ADDED_TO.items():
            user_blocks = changes.get(key, [])
            shipped_blocks = shipped.get(key, [])
            well_formed = isinstance(user_blocks, list) and all(isinstance(block, dict) for block in user_blocks)
            if key in replaced or not well_formed:  # validation will say what is wrong with it
                continue
            if name_key is None:  # the user's come first, so that an error counts them as the file does
                table[key] = user_blocks + [block | {"inherited": True} for block in shipped_blocks]
            else:
                table[key] = _merged_by_name(shipped_blocks, user_blocks, name_key)
        if "families" in replaced and "widths" not in replaced:
            raise InputError('replace: the shipped widths name the shipped families; write ["families", "widths"]')
        return table

    @model_validator(mode="after")
    def _blocks_agree(self) -> Self:
        names = [family.name for family in self.families]
        if len(set(names)) < len(names):
            raise ValueError("families: two have the same name; rename one")
        arrangements = {spans_ft for family in self.families for spans_ft in family.spans_ft}
        if len(arrangements) < sum(len(family.spans_ft) for family in self.families):
            raise ValueError("families: a span arrangement stands twice; remove one")
        for number, block in enumerate(self.widths, start=1):
            for name in block.families:
                if name not in names:
                    raise ValueError(f"widths[{number}].families: no family '{name}'. {suggest(name, names)}")
            for spans_ft in block.spans_ft:
                if spans_ft not in arrangements:
                    label = spans_label(spans_ft)
                    raise ValueError(f"widths[{number}].spans_ft: no family lists {label}; add it to one")
        if len(self.girder) > 1 and not self.types:
            raise ValueError('girder: sizing girders separately needs [[types]]; add one with kind = "rolled"')
        if self.shallowest and self.types:
            raise ValueError("shallowest: a book with [[types]] sets depths by span_to_depth; remove one or the other")
        return self
