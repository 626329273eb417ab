"""The items that make up the erected cost of structural steel."""

from enum import StrEnum


class CostItem(StrEnum):
    """An item of an estimate. Code asks for an item by its member, as in `CostItem.PIER_BARS`.

    Each value is the item's released key in `cost_items_usd` and `assumed_items`, and must not change.
    A member equals its key, so it finds the item in a result's JSON as well as in an `Estimate`.
    """

    MILL_STEEL = "Mill steel"
    FABRICATION = "Fabrication"
    COVER_PLATES = "Cover plates"
    STUDS = "Studs"
    DIAPHRAGMS = "Diaphragms"
    FREIGHT = "Freight"
    LONG_BEAMS = "Long beams"
    FIELD_SPLICES = "Field splices"
    ERECTION = "Erection"
    PIER_BARS = "Pier bars"
    HYBRID_FLANGE = "70 ksi flange"
    SMALL_ORDERS = "Small orders"
    CONTINGENCY = "Contingency"

    @property
    def label(self) -> str:
        """The item's name on a page. It reads the same as the key; to reword one, do so here."""
        return self.value
