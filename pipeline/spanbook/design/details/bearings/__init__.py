"""Elastomeric bearings: the pads, their sole plates and their anchorage. `assembly` puts them together."""
