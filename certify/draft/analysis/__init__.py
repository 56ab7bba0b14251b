"""The routine analysis of a model, which proposes its claims: domain, bounds, equilibria, R0 and stability."""
