"""For each kind of claim, the rule by which it holds and the rule by which it fails."""
