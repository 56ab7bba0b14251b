"""Exact sums of squares: `decompose` certifies an inequality, and `lyapunov` finds functions that it can certify."""
