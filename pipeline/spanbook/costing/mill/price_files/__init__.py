"""Reading the price lists and index downloads that users import. Only `price import` needs these."""
