"""Not keeping an alert for ever: the retention period, legal holds and expungement."""
