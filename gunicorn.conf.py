"""gunicorn reads this by itself, so a plain `gunicorn app:server` gets threads and a clean stop."""

from layouts.serving.gunicorn_settings import *  # noqa: F403
