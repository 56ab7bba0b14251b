"""Check what papers claim about ODE models."""

__version__ = "0.1.0"
