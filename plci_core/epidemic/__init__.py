"""The two-level outbreak: parameters, state, one timestamp and its forecast."""
