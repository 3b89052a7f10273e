"""The header, the routing between pages, and the dialogs for sharing and keeping work."""
