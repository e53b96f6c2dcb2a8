"""The shape that every source of risk has, and what the pages do with any of them."""
