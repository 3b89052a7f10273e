"""From tables to mappings. All guessing happens here, and what is in doubt becomes a question."""
