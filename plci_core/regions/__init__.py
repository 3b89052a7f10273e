"""Many places, in residents, by the week: where it is growing, and what to limit.

Every stage starts from a `Snapshot`, which holds what is known on one day.
"""
