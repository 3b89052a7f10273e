"""Files in and out: one reading pipeline, and a module per format."""
