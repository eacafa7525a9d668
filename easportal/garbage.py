"""What every long-running process tells the garbage collector once it has loaded."""

import gc


def freeze_what_is_loaded() -> None:
    """Otherwise each full collection walks all the loaded code, and holds up an alert for 200 ms."""
    gc.collect()
    gc.freeze()
