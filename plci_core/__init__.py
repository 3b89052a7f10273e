"""PLCI."""
