"""Which places and routes to limit: five policies, their plans, and their comparison."""
