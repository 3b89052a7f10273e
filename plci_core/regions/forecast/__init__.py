"""From weekly counts to the weeks ahead, and how earlier forecasts did."""
