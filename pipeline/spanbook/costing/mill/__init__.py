"""The mill price of steel: the ledger, price indexes and their importers."""
