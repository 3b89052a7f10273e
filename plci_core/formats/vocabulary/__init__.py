"""The words that headings and cells are known by. They are data, in two TOML files."""
