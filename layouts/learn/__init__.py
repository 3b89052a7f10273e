"""The Learn page."""

from layouts.learn.page import layout

__all__ = ["layout"]
