"""Running the dashboard as a server: its settings, its guards and its processes."""
