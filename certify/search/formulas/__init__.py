"""Computer algebra on terms: factoring, solving, and spectra."""
