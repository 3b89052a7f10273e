"""Regions, routes and residents: the map, and the forecasts and plans for many places."""
