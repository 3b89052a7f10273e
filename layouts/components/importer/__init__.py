"""The one dialog in which files are read: for Network, Respond and Regions."""
