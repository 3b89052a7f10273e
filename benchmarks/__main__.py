"""Measure plan quality, speed and size, and print the tables of docs/performance.md.

Run as `python -m benchmarks [SECTION ...] [--quick]`. The paper's own network joins in if the
variable PLCI_REAL_DATA names a folder that holds `paper-sn1`.
"""

import argparse
import importlib
import os
import platform
import time

SECTIONS = {
    "rules": ("quality", "marginal's score against the best simple rule"),
    "swarm": ("quality", "marginal's score against sael's"),
    "imperfect": ("quality", "the same as rules, at compliance 0.8 and γ 0.7"),
    "elsewhere": ("quality", "the same as rules, on other kinds of network"),
    "front": ("fronts", "the paper's own problem, against sael and NSGA-II"),
    "engine": ("speed", "outbreaks without limits, against EoN"),
    "timestamp": ("speed", "one timestamp of sael and of marginal"),
    "reading": ("reading", "a million contacts from files, against networkx"),
    "size": ("size", "time and memory at 100,000 and 1,000,000 people"),
    "million": ("million", "marginal on a million people, against the checkout at PLCI_PEER"),
    "startup": ("startup", "plci --help and plci inspect, against importing numpy"),
    "playbooks": ("days_quality", "the recommended playbook against the best standard one"),
    "next-day": ("days_quality", "a playbook chosen on one school day, lived on the next"),
    "calibration": ("days_trust", "how often a forecast's bands hold, on simulated outbreaks"),
    "real-outbreaks": ("days_trust", "forecasts of real outbreaks against what came"),
    "weekly-advice": ("days_trust", "advice updated each week, against a fixed playbook"),
    "days-speed": ("days_speed", "an outbreak in days, against epiworldpy and Starsim"),
    "days-r": ("days_r", "R from cases, against epyestim"),
    "days-size": ("days_size", "the time and memory of prepare and respond"),
    "respond-page": ("respond_page", "an update for 500 pupils, in a browser"),
    "regions-flu": ("regions_forecast", "influenza by state, against the CDC's forecasts"),
    "regions-covid": ("regions_forecast", "COVID-19 by state and in Italy, and Italy's tiers"),
    "regions-schools": ("regions_forecast", "forecasts and attention for 40 simulated schools"),
    "regions-policies": ("regions_plans", "five policies for the US states, in closed loop"),
    "regions-routes": ("regions_plans", "where limiting routes pays"),
    "regions-front": ("regions_plans", "marginal's front against the swarm's"),
    "regions-speed": ("regions_speed", "a forecast and a plan for 51 states, against epyestim"),
    "regions-size": ("regions_speed", "time and memory at 310 and 3,100 places"),
    "storage": ("storage", "what the workspace stores for one edit of 100,000 people"),
    "soak": ("soak", "300 kills of workers, jobs and the server while users work"),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {k:<10} {what}" for k, (_, what) in SECTIONS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all of them")
    parser.add_argument("--quick", action="store_true", help="few runs and small sizes: a check")
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]!r}; the sections are {', '.join(SECTIONS)}")

    # One core for every contestant. numpy reads these when it is first imported.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[variable] = "1"
    numpy = importlib.import_module("numpy")
    print(f"Python {platform.python_version()}, numpy {numpy.__version__}, {platform.machine()}")
    if options.quick:
        print("Quick mode: too few runs and too small to judge a target.")
    for name in options.sections or SECTIONS:
        module, what = SECTIONS[name]
        print(f"\n## {name}: {what}\n", flush=True)
        start = time.perf_counter()
        section = getattr(importlib.import_module(f"benchmarks.{module}"), name.replace("-", "_"))
        section(options.quick)
        print(f"\n({time.perf_counter() - start:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
