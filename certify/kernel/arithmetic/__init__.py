"""Exact and ball arithmetic: how an obligation is proved, and how a solution is enclosed."""
