"""Values for the symbols: exact ones for a certificate, and samples for testing guesses."""
