"""An owner's rules for bearings and for erection. catalog/assumptions/colorado.toml explains each key."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from spanbook.aashto.elastomeric import MOST_COVER_OF_LAYER
from spanbook.base.schema import Count, Inches, Model, Number

_Side = Annotated[Inches, Field(ge=4, le=48)]
_LayerThickness = Annotated[Inches, Field(ge=0.25, le=1)]
_LayerCount = Annotated[Count, Field(ge=1, le=30)]
_Pad = tuple[_Side, _Side, _LayerThickness, _LayerCount]

# Length along the beam, width, thickness of an internal layer, and how many. Each is about as tall as is stable.
STANDARD_PADS = (
    (9, 12, 0.5, 3),
    (10, 16, 0.5, 4),
    (12, 18, 0.5, 5),
    (14, 20, 0.5, 6),
    (18, 24, 0.625, 7),
    (22, 28, 0.75, 7),
)


class BearingRules(Model):
    """The elastomeric pads to choose from, and the materials, temperatures and forces that they are designed for."""

    pads: tuple[_Pad, ...] = Field(default=STANDARD_PADS, min_length=1, max_length=60)
    cover_in: Inches = Field(default=0.25, ge=0.125, le=0.5)
    shim_in: Inches = Field(default=0.1196, ge=0.0625, le=0.25)
    shear_modulus_ksi: Number = Field(default=0.150, ge=0.08, le=0.175)
    coldest_f: Number = Field(default=-30.0, ge=-80, le=60)
    hottest_f: Number = Field(default=120.0, ge=61, le=160)
    least_width_of_flange: Number = Field(default=0.7, ge=0.25, le=1.5)
    least_sole_plate_in: Inches = Field(default=0.75, ge=0.75, le=4)
    horizontal_fraction: Number = Field(default=0.25, ge=0.05, le=1)
    rod_fu_ksi: Number = Field(default=75.0, ge=58, le=125)
    seat_fc_ksi: Number = Field(default=4.0, ge=2.4, le=10)

    @model_validator(mode="after")
    def _thin_covers(self) -> Self:
        thinnest_layer_in = min(layer_in for _, _, layer_in, _ in self.pads)
        if self.cover_in > MOST_COVER_OF_LAYER * thinnest_layer_in + 1e-9:
            raise ValueError("cover_in may be at most 0.7 of the thinnest layer in pads (Art. 14.7.6.1); reduce it")
        return self


class ErectionRules(Model):
    """The wind on the bare steel, and the most camber that a beam may be given."""

    wind_psf: Number = Field(default=5.0, ge=0, le=100)
    most_camber_in: Inches = Field(default=6.0, ge=0, le=36)
