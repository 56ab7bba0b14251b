"""The theorems of dynamics. Each rule turns every hypothesis of its theorem into an obligation."""
