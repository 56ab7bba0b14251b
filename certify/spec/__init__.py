"""Claim files as typed, frozen data: `loader.load` reads a file, `parser` an expression. Trusted."""
