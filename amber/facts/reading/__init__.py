"""Sorts what an officer typed into facts. What it cannot place is kept, and marked for the coordinator."""
