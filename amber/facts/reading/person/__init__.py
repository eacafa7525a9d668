"""Reads a child or a suspect."""
