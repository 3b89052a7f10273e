"""Today's work as lists: what the guidance asks, what was entered, and what a playbook adds.

Nothing here simulates, so the lists are there at once and are the same for any seed or worth.
"""
