"""From submitting a request to its page, and to an open browser: `python -m benchmarks.time_to_page`."""

import time
from contextlib import ExitStack

from benchmarks import network
from benchmarks.figures import in_ms, verdict
from tests.support import samples
from tests.support.browser import Desks, chromium
from tests.support.servers import WebhookReceiver

TARGET_SECONDS = 2


def main() -> None:
    with network.running_demo() as demo, WebhookReceiver() as service, ExitStack() as later:
        from alerts.officials import accounts, pagers
        from alerts.officials.models import PagingService

        pagers.set_service(accounts.OPERATOR, "Push", f"json://127.0.0.1:{service.server_port}/{{to}}")
        pagers.set_pager(accounts.OPERATOR, accounts.find("coordinator"), PagingService.objects.get(), "coordinator")
        browser = later.enter_context(chromium())  # Django refuses a query once Playwright's event loop runs.
        page, paged, shown = Desks(browser, demo).playing("coordinator"), [], []
        for _ in range(2 * network.RUNS):
            time.sleep(5.3)  # For the voice of the one before, and so as not to fall in step with the page's polls.
            before, start = len(service.received), time.perf_counter()
            case = demo.ok(demo.post("police", "amber/cases", **samples.report()))
            summons, times = page.locator(f'[data-summons^="{case["alert"]}"]'), {}
            while len(times) < 2:
                for name, has_come in (("paged", len(service.received) > before), ("shown", summons.count())):
                    if has_come:
                        times.setdefault(name, time.perf_counter() - start)
                time.sleep(0.02)
            paged.append(times["paged"])
            shown.append(times["shown"])
            demo.ok(demo.post("police", f"alerts/{case['alert']}/withdraw"))
    for what, seconds in (("the page's arrival", paged), ("its showing on an open page", shown)):
        met = verdict(max(seconds) < TARGET_SECONDS)
        print(f"From submitting to {what}: {in_ms(seconds)}, longest {max(seconds):.2f} s (target 2 s: {met})")


if __name__ == "__main__":
    main()
