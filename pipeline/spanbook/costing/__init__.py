"""From a design's take-off to its price: cost models, the ledger of mill prices, bids and pay items."""
