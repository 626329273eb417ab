"""An owner's loads, materials, detailing rules and limits. catalog/assumptions/colorado.toml explains each key."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from spanbook.base.catalog import Catalog
from spanbook.base.limits import MAX_GIRDERS, MAX_RANGE_STEPS, MIN_GIRDERS
from spanbook.base.quantities import expand_range
from spanbook.base.schema import Count, Feet, Inches, Model, Number, Paragraph, ShortText
from spanbook.design.model.bearing_rules import BearingRules, ErectionRules
from spanbook.design.model.rating_rules import RatingRules

REPORT_DIAPHRAGM = "C15X33.9"  # where none is named, and the basis does not choose one

# The kinds of value that several keys take, each with its allowed range.
Sizes = Annotated[
    tuple[Annotated[Inches, Field(ge=0.1, le=240)], ...],
    BeforeValidator(lambda value: expand_range(value, "in")),
    Field(min_length=1, max_length=MAX_RANGE_STEPS),
]
Yield = Annotated[Number, Field(ge=30, le=70)]
Load = Annotated[Number, Field(ge=0, le=20_000)]
Share = Annotated[Number, Field(ge=0, le=1)]
Lanes = Annotated[Number, Field(gt=0, le=5)]
Spacing = Annotated[Feet, Field(ge=2, le=400)]
Ratio = Annotated[Number, Field(ge=0, le=5000)]


class SteelRules(Model):
    """The steel's yield strengths, and the range of rolled shapes to choose from."""

    fy_ksi: Yield
    hybrid_fy_ksi: Yield = 70.0
    min_nominal_depth_in: Inches = Field(default=0.0, ge=0)
    max_nominal_depth_in: Inches = Field(gt=0)


class Deck(Model):
    """The deck's concrete, thickness, haunch, forms and bars."""

    fc_ksi: Number = Field(ge=2, le=15)
    concrete_pcf: Number = Field(ge=80, le=200)
    plain_concrete_pcf: Number = Field(ge=80, le=200)
    modular_ratio: Number = Field(default=0.0, ge=0, le=30)
    slab_by_spacing: tuple[tuple[Feet, Inches], ...] = Field(min_length=1)
    overhang_ft: Feet = Field(ge=0, le=20)
    haunch_in: Inches = Field(ge=0, le=12)
    haunch_from: Literal["flange", "web"] = "flange"
    weigh_haunch: bool = False
    sacrificial_in: Inches = Field(default=0.0, ge=0, le=4)
    form_depth_in: Inches = Field(default=0.0, ge=0, le=6)
    extra_psf: Load
    weight_psf: Load = 0.0
    braces_top_flange: bool = True
    bar_fy_ksi: Number = Field(ge=40, le=100)
    top_bar_depth_in: Inches = Field(gt=0, le=6)
    bottom_bar_height_in: Inches = Field(gt=0, le=6)

    @model_validator(mode="after")
    def _real_modular_ratio(self) -> Self:
        if 0 < self.modular_ratio < 3:
            raise ValueError("modular_ratio must be at least 3, or 0 for the basis's own")
        return self


class GivenLoads(Model):
    """Loads on each girder that replace those worked out from the deck; None leaves one as it is."""

    dc1_plf: Load | None = None  # all but the girder's own weight
    dc2_plf: Load | None = None
    dw_plf: Load | None = None


class Loads(Model):
    """The permanent loads, and how the girders share them."""

    share: Literal["spacing", "tributary", "equal"]
    barrier_plf: Load
    barrier_width_ft: Feet = Field(ge=0, le=20)
    barrier_share: Share = 0.0
    wearing_surface_psf: Load
    utilities_plf: Load = 0.0
    utilities_share: Share = 0.0
    steel_extra_plf: Load = 0.0
    steel_extra_fraction: Share = 0.0
    weigh_diaphragms: bool = True
    assumed_beam_plf: Load = 0.0
    on_each_girder: GivenLoads = Field(default_factory=GivenLoads)


class Traffic(Model):
    """The vehicles, by their names in the catalog, and the truck traffic for fatigue."""

    design_vehicle: ShortText = "hl-93"
    permit_vehicles: tuple[ShortText, ...] = Field(default=(), max_length=50)
    adtt_single_lane: Number = Field(ge=1, le=100_000)
    design_life_years: Number = Field(default=75.0, ge=1, le=300)


class GivenFactors(Model):
    """Distribution factors in lanes per girder that replace those worked out; None leaves one as it is."""

    moment: Lanes | None = None
    shear: Lanes | None = None
    fatigue_moment: Lanes | None = None
    fatigue_shear: Lanes | None = None


class Distribution(Model):
    """How live load is distributed to the girders."""

    method: Literal["formulas", "lever"] = "formulas"
    rigid_section: bool = True
    deflection: Lanes | None = None
    interior: GivenFactors = Field(default_factory=GivenFactors)
    exterior: GivenFactors = Field(default_factory=GivenFactors)


class Framing(Model):
    """Where diaphragms stand and what they are made of, the loads on them, and the longest piece that ships."""

    interior_spacing_ft: Spacing
    exterior_spacing_ft: Spacing
    bays_per_span: Count = Field(default=0, ge=0, le=50)
    braces_ft: tuple[Spacing, ...] = Field(default=(), max_length=50)
    diaphragm: ShortText = "auto"
    diaphragm_plf: Load = 33.9
    diaphragm_depth_in: Inches = Field(default=15.0, gt=0, le=120)
    wind_psf: Number = Field(default=70.0, gt=0, le=500)
    barrier_height_in: Inches = Field(default=42.0, ge=0, le=360)
    skew_interior_ksi: Number = Field(default=10.0, ge=0, le=30)
    skew_exterior_ksi: Number = Field(default=2.0, ge=0, le=30)
    bearing_length_in: Inches = Field(ge=1, le=48)
    shipping_limit_ft: Feet = Field(ge=20)

    @property
    def is_auto(self) -> bool:
        """Whether the diaphragm is left unnamed."""
        return self.diaphragm.strip().lower() in ("auto", "")

    @property
    def chooses_diaphragm(self) -> bool:
        """Whether the design picks the diaphragm: the owner gives no name, weight or depth.

        A weight or depth with no name describes a changed REPORT_DIAPHRAGM, as it did in release 1.0.0.
        """
        given = self.model_fields_set
        return self.is_auto and "diaphragm_plf" not in given and "diaphragm_depth_in" not in given


class Studs(Model):
    """The size of the shear studs, and how they may be laid out."""

    diameter_in: Inches = Field(ge=0.5, le=1.25)
    length_in: Inches = Field(ge=2, le=12)
    weight_lb: Number = Field(gt=0, le=10)
    fu_ksi: Number = Field(ge=40, le=100)
    per_row: Count = Field(ge=1, le=6)
    most_per_row: Count = Field(default=6, ge=1, le=10)
    zones_per_span: Count = Field(ge=1, le=10)
    pitch_step_in: Inches = Field(ge=0.25, le=2)


class Pour(Model):
    """The construction loads during the deck pour, and any temporary bracing."""

    overhang_plf: Load
    finishing_machine_lb: Load
    deck_live_psf: Load
    bracket_depth: Literal["web", "beam"] = "web"
    special_combination: bool = True
    temporary_braces_from_span_ft: Feet = Field(default=0.0, ge=0)


class Pier(Model):
    """The deck bars over a pier, and the joint between the beam ends there."""

    bar_sizes: tuple[Annotated[Count, Field(ge=4, le=11)], ...] = Field(min_length=2, max_length=8)
    bar_spacings_in: tuple[Annotated[Inches, Field(ge=3, le=12)], ...] = Field(min_length=1, max_length=20)
    bar_development_ft: Feet = Field(ge=0, le=20)
    bar_overstrength: Number = Field(ge=1, le=2)
    gap_in: Inches = Field(ge=1, le=24)
    least_clear_in: Inches = Field(default=3.0, ge=1, le=8)
    exposure_factor: Number = Field(default=0.75, ge=0.25, le=1)
    compression: Literal["bearing", "welded-plate"] = "bearing"
    diaphragm: Literal["steel", "concrete"] = "steel"
    bearing_offset_in: Inches = Field(default=0.0, ge=0, le=36)


class Limits(Model):
    """Limits on deflection and depth, each as the span over that figure; 0 for no limit."""

    deflection_span_over: Ratio
    span_to_steel_depth: Ratio = 0.0
    span_to_total_depth: Ratio = 0.0
    continuous_span_to_steel_depth: Ratio = 0.0
    continuous_span_to_total_depth: Ratio = 0.0


class Method(Model):
    """Choices among the methods that the specification allows, and the checks to leave out."""

    appendix_a6: bool = True
    moment_gradient: bool = True
    composite_over_piers: bool = True
    pier_pieces_at: tuple[Annotated[Number, Field(ge=0.05, le=0.4)], ...] = Field(
        default=(0.1, 0.15, 0.2, 0.25), max_length=8
    )
    effective_width: Literal["basis", "tributary"] = "basis"
    omit: tuple[Literal["construction", "fatigue", "connection"], ...] = ()


class Method2008(Model):
    """Figures that only the basis cdot-2008 uses."""

    modular_ratio: Number = Field(ge=3, le=30)
    two_lanes_up_to_width_ft: Feet = Field(gt=0)
    top_bars_in2: Number = Field(gt=0, le=100)
    bottom_bars_in2: Number = Field(gt=0, le=100)
    bottom_bar_depth_in: Inches = Field(gt=0, le=12)
    stud_pitch_in: Inches = Field(ge=1, le=48)


class PlateSizes(Model):
    """The plates from which a welded girder may be made."""

    web_depths_in: Sizes
    web_thicknesses_in: Sizes
    flange_widths_in: Sizes
    flange_thicknesses_in: Sizes
    equal_flanges: bool = False
    overall_depth_in: Inches = Field(default=0.0, ge=0, le=240)
    transition_at: Number = Field(default=0.0, ge=0, le=0.4)
    transition_saves_lb: Load = 0.0


class Stiffeners(Model):
    """How transverse web stiffeners may be spaced."""

    most_per_end: Count = Field(ge=1, le=20)
    least_spacing_in: Inches = Field(ge=6, le=120)
    spacing_step_in: Inches = Field(ge=1, le=24)


class CoverPlates(Model):
    """The cover plates to try, and where they may end, as fractions of the span."""

    widths_in: Sizes
    thicknesses_in: Sizes
    ends_at: tuple[Annotated[Number, Field(gt=0, le=0.35)], ...] = Field(min_length=1, max_length=20)


class Optimize(Model):
    """What the least-cost search may choose among."""

    min_girders: Count = Field(default=MIN_GIRDERS, ge=MIN_GIRDERS, le=MAX_GIRDERS)
    min_spacing_ft: Feet = Field(default=5.0, ge=2, le=30)
    max_spacing_ft: Feet = Field(default=14.0, ge=2, le=30)
    overhangs_ft: tuple[Annotated[Feet, Field(gt=0, le=20)], ...] = Field(default=(2, 2.5, 3, 3.5, 4), max_length=20)
    max_overhang_to_spacing: Number = Field(default=0.4, gt=0, le=1)
    diaphragm_spacings_ft: tuple[Spacing, ...] = Field(default=(15, 18, 21, 25), max_length=12)
    one_depth: bool = True
    max_flange_step_in: Inches = Field(default=1.0, ge=0, le=6)
    max_depth_step_in: Inches = Field(default=1.0, ge=0, le=6)
    max_shapes: Count = Field(default=3, ge=1, le=6)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.min_spacing_ft > self.max_spacing_ft:
            raise ValueError("min_spacing_ft must not be more than max_spacing_ft")
        return self


class Assumptions(Model):
    """A whole assumptions file, with a field for each of its tables."""

    title: ShortText
    source: Paragraph = ""
    steel: SteelRules
    deck: Deck
    loads: Loads
    traffic: Traffic
    distribution: Distribution = Field(default_factory=Distribution)
    framing: Framing
    studs: Studs
    pour: Pour
    pier: Pier
    bearings: BearingRules = Field(default_factory=BearingRules)
    erection: ErectionRules = Field(default_factory=ErectionRules)
    limits: Limits
    method: Method = Field(default_factory=Method)
    method_2008: Method2008
    plates: PlateSizes
    stock_plates: PlateSizes
    stiffeners: Stiffeners
    cover_plates: CoverPlates
    optimize: Optimize = Field(default_factory=Optimize)
    rating: RatingRules = Field(default_factory=RatingRules)


def load_assumptions(catalog: Catalog, given: str | dict[str, Any], default: str, origin: Path | str) -> Assumptions:
    """Assumptions by catalog name, or a table of changes to those that its `extends` key names."""
    changes = {"extends": given or default} if isinstance(given, str) else {"extends": default, **given}
    return catalog.model(Assumptions, "assumptions", changes, f"{origin}: assumptions")
