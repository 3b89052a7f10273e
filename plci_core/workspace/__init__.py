"""The SQLite store of users' work, and background jobs."""
