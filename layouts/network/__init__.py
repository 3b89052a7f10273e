"""The Network page. Its layout is made here; assets/network/ edits it through `commands`."""

from layouts.network import commands
from layouts.network.page import layout

__all__ = ["commands", "layout"]
