"""Speed, size and plan quality, each measured beside a peer."""
