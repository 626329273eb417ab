"""The state of a bridge in service, as a load rating takes it. catalog/assumptions/colorado.toml explains each key."""

from pydantic import Field

from spanbook.aashto import load_factors, rating
from spanbook.base.schema import Model, Number


class RatingRules(Model):
    """The wearing surface, condition and traffic that a rating takes; None keeps the design's own."""

    wearing_surface_psf: Number | None = Field(default=None, ge=0, le=500)
    wearing_surface_measured: bool = False
    condition_factor: Number = Field(default=1.0, ge=0.85, le=1)
    system_factor: Number = Field(default=1.0, ge=0.85, le=1)
    adtt: Number | None = Field(default=None, ge=0, le=200_000)  # in one direction

    @property
    def dw_factor(self) -> float:
        """The load factor on the wearing surface, which is lower where its thickness was measured."""
        return rating.DW_MEASURED if self.wearing_surface_measured else load_factors.DW_MAX

    @property
    def resistance_factor(self) -> float:
        """The condition factor times the system factor, but no less than the manual's floor."""
        return rating.condition_and_system(self.condition_factor, self.system_factor)

    def one_way_adtt(self, single_lane: float) -> float:
        """Trucks a day in one direction: as given, or the most that the design's single-lane traffic can stand for."""
        return single_lane / rating.LEAST_SHARE_IN_ONE_LANE if self.adtt is None else self.adtt
