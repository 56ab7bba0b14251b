"""Choices for the steps along one solution: invariant sets, bounds, and integration into a basin."""
