"""The framing and rolled beams that could be cheapest. No price is seen here."""
