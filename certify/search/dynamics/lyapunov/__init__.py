"""Candidates for Lyapunov and Chetaev functions."""
