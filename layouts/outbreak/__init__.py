"""The Outbreak page. Its layout is made here; assets/outbreak/ plays it through `commands`."""

from layouts.outbreak import commands
from layouts.outbreak.page import layout

__all__ = ["commands", "layout"]
