"""A patient, a change, and all that follows from them."""
