"""Theorems of dynamics, from which the rules for the kinds of claim are put together."""
