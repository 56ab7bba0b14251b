"""Reading a model from SBML. `models.read_sbml` is the entrance, and needs libSBML."""
