"""Runs claims in worker processes, under limits, and keeps the output folder."""
