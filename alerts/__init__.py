"""The Emergency Alert System: its signals and messages, who may use it, and an alert's life."""

from alerts import moved

moved.keep_importable()
