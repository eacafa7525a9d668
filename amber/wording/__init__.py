"""Facts into words: phrases, the script and the short texts."""
