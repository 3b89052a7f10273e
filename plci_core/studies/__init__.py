"""Whole outbreaks, repeated runs, comparisons and the paper's experiments."""
