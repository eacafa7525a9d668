"""Reads a vehicle and its plate."""
