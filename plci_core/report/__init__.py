"""Figures, tables and reports, for the dashboard and the command line alike."""
