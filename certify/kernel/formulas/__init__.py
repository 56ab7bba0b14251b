"""Terms, relations and matrices of them: what the rules speak of."""
