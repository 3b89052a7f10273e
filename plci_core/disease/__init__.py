"""The diseases that PLCI knows, and the public guidance on each."""
