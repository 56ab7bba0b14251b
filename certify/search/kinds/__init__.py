"""For each kind of claim, `proofs` yields arguments for it and `refutations` yields values with an argument against."""
