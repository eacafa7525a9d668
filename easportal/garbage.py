"""What the portal's processes tell the garbage collector."""

import gc

_USUAL = gc.get_threshold()


def hold_off_while_loading() -> None:
    """Loading makes millions of objects and frees almost none. Collecting as usual takes a quarter of the start."""
    gc.set_threshold(100_000)


def freeze_what_is_loaded() -> None:
    """Otherwise each full collection walks all the loaded code, and holds up an alert for 200 ms."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(*_USUAL)
