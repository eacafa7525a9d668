"""One run of the demo, from an empty folder to the address to open."""

import json
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

import click

from easportal import supervisor
from easportal.cli.install import start_django
from easportal.data_folder import DataFolder, write_private
from easportal.demo import folder as demo_folder
from easportal.demo.ipaws import StandIn
from easportal.demo.sample_stations import SampleStation, SampleStations

WELCOME = """
easportal is running at {url}

Try this first. The bar at the top of each page lets you be anyone, and says what comes next.
  1. Play the local commanding officer, fill in the sample report, and submit it. Note the code.
  2. Play the AMBER Alert coordinator: enter the code, hear the voice, and send the alert.
  3. Watch the stations answer, and see what phones got. Then play the station operator, and mark it as aired.

Nothing leaves this machine. Passwords and API tokens are in {ready_file}
Press Ctrl-C to stop."""


def run(folder: DataFolder, plan: str, host: str, port: int) -> None:
    ready_file: Path = folder.path / "demo.json"
    ready_file.unlink(missing_ok=True)
    supervisor.require_free(host, port)
    click.echo("Starting the demo.")
    with ExitStack() as running:
        last_port = demo_folder.remembered(folder).get("stations_port", 0)
        stations = running.enter_context(SampleStations.on_port_or_any(last_port))
        stand_ins = [running.enter_context(each) for each in _stand_ins_for_ipaws(folder)]
        url = f"http://{host}:{port}"
        launch, ready, sampled = supervisor.apart(partial(_prepare, folder, plan, url, stations.server_port))

        def announce() -> None:
            write_private(ready_file, json.dumps(ready, indent=2).encode())
            click.echo(WELCOME.format(url=url, ready_file=ready_file))

        stations.start(sampled, url, Path(ready["certificate"]), folder.path / "sample-stations")
        for stand_in in stand_ins:
            stand_in.start()
        supervisor.run(launch, host, port, web_workers=1, when_ready=announce)


def _stand_ins_for_ipaws(folder: DataFolder) -> list[StandIn]:
    """One for phones and one for the Lab. The settings use each unless an address is set in its place."""
    ports = demo_folder.remembered(folder).get("ipaws_ports", {})
    opened = {
        name: StandIn.on_port_or_any(ports.get(name, 0), demo_folder.stand_in_folder(folder, name))
        for name in demo_folder.STAND_IN_COG_IDS
    }
    demo_folder.remember(folder, ipaws_ports={name: stand_in.server_port for name, stand_in in opened.items()})
    return list(opened.values())


def _prepare(
    folder: DataFolder, plan: str, url: str, stations_port: int
) -> tuple[supervisor.Launch, dict[str, Any], list[SampleStation]]:
    start_django(folder, plan=plan, url=url)

    from django.conf import settings

    from alerts.relay.models import Station
    from easportal import preparation
    from easportal.demo import cast, committee, readiness

    cast.require_own_database()
    launch = preparation.prepare_launch()
    is_new = "accounts" not in demo_folder.remembered(folder)
    ready = {"url": url, "certificate": str(settings.SIGNING_CERTIFICATE), "accounts": cast.accounts_by_part()}
    if is_new:
        committee.fill()
        readiness.fill()
    secrets, pins = cast.connect_sample_stations(stations_port), dict(Station.objects.values_list("call_sign", "pin"))
    return launch, ready, [SampleStation(name, pins[name], secret) for name, secret in secrets.items()]
