"""Floating-point simulation. It steers the search and draws pictures, and proves nothing."""
