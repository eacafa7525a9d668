"""Runs every benchmark that needs no file or model of its own, one after the other: `python -m benchmarks`."""

import subprocess
import sys

EVERY = [
    *(["same_encoding"], ["same_decoding"], ["five_parts"], ["typed_reports", "--voices", "3"], ["voice_speed"]),
    *(["time_to_air"], ["time_to_phones"], ["time_to_page"], ["urgent_first"], ["storage"], ["crowd"], ["tips"]),
    *(["delivery_webhooks"], ["delivery_polling"], ["delivery_rebroadcasts"], ["delivery_pages"], ["list_pages"]),
    *(["fault_drills"], ["fault_drills", "--machine"]),
]


def main() -> int:
    failed = []
    for name, *options in EVERY:
        print(f"\n== {' '.join([name, *options])}", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}", *options], check=False).returncode:
            failed.append(name)
    print(f"\nThese did not finish: {', '.join(failed)}" if failed else "\nAll have finished.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
