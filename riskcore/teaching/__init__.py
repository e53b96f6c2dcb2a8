"""The papers' own examples, and the integrals' parts one by one."""
