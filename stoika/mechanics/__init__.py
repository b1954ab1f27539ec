"""The calculation core, in SI units. It knows nothing of homework."""
