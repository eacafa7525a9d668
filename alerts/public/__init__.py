"""The public's pages and feeds, for every kind of alert."""
