"""Reaching the people whom something waits for, wherever they are."""
