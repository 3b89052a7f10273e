"""The `Network` value, and ways to make, describe and draw one."""
