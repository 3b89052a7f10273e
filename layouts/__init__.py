"""The dashboard: a package per page, the shell around them, and shared components."""
