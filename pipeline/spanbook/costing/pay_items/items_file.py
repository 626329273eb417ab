"""An owner's pay items and assumed quantities. catalog/pay-items/colorado.toml explains each key."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from spanbook.base.catalog import Catalog
from spanbook.base.schema import Amount, Count, Feet, Inches, Model, Number, ShortText
from spanbook.costing.bids.bid import DEFAULT_OWNER

_KIND = "pay-items"
_Positive = Annotated[Number, Field(gt=0, le=1e7)]
_Thickness = Annotated[Inches, Field(ge=0, le=120)]
_DepthRatio = Annotated[Number, Field(ge=0.01, le=0.2)]


class Named(Model):
    """An item as the owner lists it: its code and its name."""

    code: ShortText = ""
    item: ShortText = Field(min_length=1)


class PayItem(Named):
    """An item that is priced from its bids, unless the file sets `unit_usd`."""

    also: tuple[ShortText, ...] = Field(default=(), max_length=50)
    unit_usd: _Positive | None = None

    @property
    def names(self) -> tuple[str, ...]:
        """The codes and names that this item's bids go by."""
        return self.code, self.item, *self.also


class Bars(PayItem):
    """Deck reinforcement, with the amounts assumed where none is designed."""

    transverse_lb_per_cy: _Positive
    longitudinal_lb_per_cy: Amount
    pier_zone: Number = Field(ge=0, le=0.5)
    pier_percent: Number = Field(ge=0, le=10)


class Bearings(PayItem):
    """Bearings, with the number on each girder line at each support."""

    per_abutment: Count = Field(ge=0, le=4)
    per_pier: Count = Field(ge=0, le=4)
    in_quotes_of: tuple[ShortText, ...] = ()


class Rail(PayItem):
    """A bridge rail, which is picked by its weight."""

    weight_plf: _Positive


class Extra(PayItem):
    """An item that the owner adds, as a multiple of one of the bridge's dimensions."""

    unit: ShortText = Field(min_length=1)
    quantity: Amount
    per: Literal["bridge", "deck_ft2", "length_ft", "width_ft"] = "bridge"
    on: Literal["both", "steel", "precast"] = "both"


class PrecastGirder(PayItem):
    """One standard precast section."""

    name: ShortText = Field(min_length=1)
    depth_in: Inches = Field(ge=6, le=240)
    area_in2: _Positive
    top_flange_in: Inches = Field(gt=0, le=240)
    pool: ShortText = ""  # girders with the same word here share their bids


class Precast(Model):
    """The rules of thumb and the sections of the precast benchmark."""

    simple_depth_ratio: _DepthRatio
    continuous_depth_ratio: _DepthRatio
    most_spacing_ft: Feet = Field(ge=2, le=30)
    overhang_ft: Feet = Field(ge=0, le=10)
    least_girders: Count = Field(ge=2, le=40)
    haunch_in: _Thickness
    concrete_pcf: Number = Field(ge=80, le=200)
    abutment_diaphragm_in: _Thickness
    pier_diaphragm_in: _Thickness
    diaphragm_bars_lb_per_cy: Amount
    girders: dict[str, PrecastGirder] = Field(min_length=1, max_length=100)


class PayItems(Model):
    """One file of catalog/pay-items."""

    owner: ShortText = DEFAULT_OWNER
    steel: Named
    concrete: PayItem
    bars: Bars
    membrane: PayItem
    bearings: Bearings
    rails: dict[str, Rail] = Field(min_length=1, max_length=50)
    extras: dict[str, Extra] = Field(default_factory=dict, max_length=50)
    precast: Precast

    @model_validator(mode="after")
    def _each_item_once(self) -> Self:
        usual_items = [self.steel, self.concrete, self.bars, self.membrane, self.bearings]
        codes = [item.code for item in usual_items if item.code]
        for name, extra in self.extras.items():
            if extra.code in codes:
                raise ValueError(f"extras.{name}: {extra.code} is counted already; change that item's own table")
        return self


def load_pay_items(catalog: Catalog, owner: str) -> PayItems:
    """An owner's pay items: from the file named for that owner, or else from Colorado's."""
    owners_with_files = {name.lower().replace(" ", "-") for name in catalog.names(_KIND)}
    file_name = owner if owner.replace(" ", "-") in owners_with_files else DEFAULT_OWNER
    return catalog.model(PayItems, _KIND, *catalog.toml(_KIND, file_name))
