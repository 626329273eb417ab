"""One bridge, as typed records: a design, its calculation, details, estimate and rating."""
