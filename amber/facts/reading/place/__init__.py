"""Reads where a child was last seen."""
