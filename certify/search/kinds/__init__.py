"""For each kind of claim, a `Plan`: the methods that propose proofs, and those that propose refutations."""
