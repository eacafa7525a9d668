"""A general alert from its five parts: source, hazard, place, action and time."""
