"""Choices for the steps on a limit set: comparison, LaSalle, persistence, exclusion and Dulac."""
