"""Sends alerts while breaking the portal at random: `python -m benchmarks.fault_drills [--alerts N] [--seed N]`."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from importlib import import_module
from pathlib import Path

import click

from benchmarks.drill.outside import Outside
from easportal.cli.install import start_django
from tests.support import released
from tests.support.cluster import Cluster
from tests.support.hooks import Hooks
from tests.support.ipaws import Ipaws
from tests.support.servers import MailServer, postgresql

LONG_OUTAGE_FROM_ALERTS = 100
THE_DRILL = ("benchmarks", "tests/support", "easportal/demo/ipaws.py", "easportal/demo/ipaws_rules.py")


@click.command()
@click.option("--alerts", type=click.IntRange(1, 2000), default=200, show_default=True)
@click.option("--seed", type=int, default=1, show_default=True, help="Decides the faults, and where each falls.")
@click.option("--against", metavar="COMMIT", help="Drill the portal of that commit instead of this one.")
@click.option("--machine", is_flag=True, help="Step the clock, fill the disk, and hang the database and the scheduler.")
def main(alerts: int, seed: int, against: str | None, machine: bool) -> None:
    """Checks that what was approved reaches everyone once, and can be taken back, whatever breaks."""
    if machine:
        return import_module("benchmarks.drill.machine").run()
    if against:
        raise SystemExit(_drill_another(against, [f"--alerts={alerts}", f"--seed={seed}"]))
    folder, start = Path(tempfile.mkdtemp(prefix="easportal-drill-")), time.monotonic()
    click.echo(f"The logs are in {folder}, and stay there if the drill fails.")
    with postgresql() as url, Hooks(folder) as hooks, Ipaws() as ipaws, MailServer() as mail:
        cluster, outside = Cluster(folder, url), Outside(ipaws, mail, has_long_outage=alerts >= LONG_OUTAGE_FROM_ALERTS)
        cluster.settings |= outside.settings
        start_django(cluster.home, **cluster.settings)

        from benchmarks.drill import findings, public, scenario

        scenario.prepare(cluster, hooks)
        with cluster:
            cluster.wait_until_ready()
            runs, faults = scenario.play(cluster, outside, alerts, seed)
            scenario.let_settle(cluster, outside)
            stations, others = findings.Evidence(cluster, runs, hooks.arrivals()), public.Evidence(outside, runs)
            found = stations.faults() | others.faults()
            click.echo(f"Faults: {', '.join(f'{name} ({count})' for name, count in sorted(Counter(faults).items()))}")
            click.echo(f"{stations.summary()}\n{others.summary()}")
    for rule, breaches in found.items():
        click.echo("\n  ".join([f"{rule}: {len(breaches)}", *breaches[:10]]))
    if any(found.values()):
        raise click.ClickException(f"The drill failed, with seed {seed}.")
    shutil.rmtree(folder)
    click.echo(f"Passed in {time.monotonic() - start:.0f} s, with seed {seed}.")
    return None


def _drill_another(commit: str, arguments: list[str]) -> int:
    """Today's drill and stand-ins, laid over that commit's portal."""
    with tempfile.TemporaryDirectory() as scratch:
        tree = released.unpack(commit, Path(scratch))
        for part in THE_DRILL:
            if (source := released.ROOT / part).is_dir():
                shutil.copytree(source, tree / part, dirs_exist_ok=True)
            else:
                shutil.copy(source, tree / part)
        command = [sys.executable, "-m", "benchmarks.fault_drills", *arguments]
        return subprocess.run(command, cwd=tree, env=os.environ | {"PYTHONPATH": str(tree)}, check=False).returncode


if __name__ == "__main__":
    main()
