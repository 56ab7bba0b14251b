"""Choices for the kernel's rules about solutions: invariant sets, bounds, Lyapunov functions and barriers."""
