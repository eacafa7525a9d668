"""What comes back from the public. A tip is never public, never on the record, and never takes the record's lock."""
