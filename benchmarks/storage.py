"""What one AMBER Alert adds to the database: `python -m benchmarks.storage`."""

import time

from django.db import connection

from benchmarks import network
from benchmarks.figures import verdict
from tests.support.driver import wait_for

REPEAT_TARGET_KB, ALERT_TARGET_MB = 200, 8


def stored_bytes() -> int:
    time.sleep(3)  # For its receipts, its mail and the check of its audio.
    with connection.cursor() as cursor:
        pages, free, size = (
            cursor.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
        )
    return int((pages - free) * size)


def main() -> None:
    with network.running_demo() as demo:
        from django.utils import timezone

        from alerts.activation.models import Transmission

        empty, case = stored_bytes(), demo.report(sections=())
        for section in ("II", "IV"):  # Each version gets its voices, as when the commanders take a while.
            demo.voiced(case)
            demo.sign_off(case, section)
        demo.send(case)
        first, to_come = stored_bytes(), Transmission.objects.filter(state="scheduled")
        repeats = to_come.count()
        for left in range(repeats, 0, -1):
            to_come.filter(pk=to_come[0].pk).update(due_at=timezone.now(), round_at=timezone.now())
            wait_for(lambda left=left: to_come.count() < left)
        repeat = (stored_bytes() - first) / repeats / 1e3
        demo.end(case)
        whole = (stored_bytes() - empty) / 1e6
    print(f"A repeat: {repeat:.0f} KB (target {REPEAT_TARGET_KB}: {verdict(repeat < REPEAT_TARGET_KB)})")
    print(f"With {repeats} repeats and its all-clear: {whole:.1f} MB (target 8: {verdict(whole < ALERT_TARGET_MB)})")


if __name__ == "__main__":
    main()
