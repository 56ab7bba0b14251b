"""Real algebra: for a set of clauses, a proof that they have no solution, or a solution."""
