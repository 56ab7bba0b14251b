"""Between SymPy's objects and ours. Its modules import SymPy, which is slow, so import them only where needed."""
