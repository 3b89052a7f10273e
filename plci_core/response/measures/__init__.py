"""The measures that a playbook can take. Each is one module, and a line in `catalogue.py`.

A measure's module owns its playbook fields, its trigger, its effect, its cost, the values that the
search tries, and its words. `measure.py` has the interface, and `attendance.py` who is away.
"""
