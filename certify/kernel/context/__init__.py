"""What a rule starts from: the meaning of the claim, what is known so far, and the record of the check."""
