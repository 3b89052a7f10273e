"""A comparison's findings as sentences, tables, figures and files."""
