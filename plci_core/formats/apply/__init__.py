"""From tables and their mappings to networks, cases and counts. Nothing here guesses a meaning."""
