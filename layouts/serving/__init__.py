"""Running the dashboard as a server: its settings, its guards and its processes."""

import os

# Requests and jobs already fill the cores. This counts only if it comes before numpy is imported.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")
os.environ.setdefault("VECLIB_MAXIMUM_THREADS", "1")
