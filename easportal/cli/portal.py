"""Running the portal: the demo, one machine, or one process of many."""

import os
from functools import partial
from pathlib import Path

import click

from alerts.refusals import WrongState
from easportal import supervisor
from easportal.cli.install import data_option, on_install, open_install, start_django
from easportal.data_folder import DataFolder

LOOPBACK = "127.0.0.1"

port_option = click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)
host_option = click.option("--host", default=LOOPBACK, show_default=True, help="The address to listen on.")
workers_option = click.option(
    "--workers", type=click.IntRange(1, 64), default=2, show_default=True, help="Web processes."
)


@click.command()
@data_option
@port_option
@click.option(
    "--plan", metavar="NAME", help="A plan's name or file. By default, the one that the folder was made with."
)
def demo(data: Path | None, port: int, plan: str | None) -> None:
    """Run a whole portal on this machine alone, with fictional people and stations."""
    from easportal.demo import folder as demo_folder
    from easportal.demo import session

    folder = DataFolder.named(data, "easportal-demo")
    plan = demo_folder.claim(folder, plan)
    with folder.in_use():
        session.run(folder, plan, LOOPBACK, port)


@click.command()
@data_option
@host_option
@port_option
@workers_option
def serve(data: Path | None, host: str, port: int, workers: int) -> None:
    """Run a real portal on one machine: web, workers, scheduler and Redis."""
    folder = _real_folder(data)
    with folder.in_use():
        supervisor.require_free(host, port)
        launch = supervisor.apart(partial(_prepare_launch, folder, port))
        supervisor.run(launch, host, port, workers, lambda: click.echo(f"easportal is running at {launch.url}"))


def _prepare_launch(folder: DataFolder, port: int) -> supervisor.Launch:
    start_django(folder, fallback_url=f"http://{LOOPBACK}:{port}")

    from alerts.officials.models import Official
    from easportal import preparation

    launch = preparation.prepare_launch()
    if not Official.objects.exists():
        click.echo("Nobody can sign in yet. Make the first two administrators: see `easportal init --help`.")
    return launch


@click.command()
@data_option
def prepare(data: Path | None) -> None:
    """Create or upgrade the database and keys, and fetch the voice. `serve` does this itself."""
    folder = _real_folder(data)
    start_django(folder)

    from easportal import preparation

    preparation.require_system_packages(own_redis=False)
    preparation.prepare_data()
    preparation.prepare_voice()
    click.echo(f"The portal in {folder.path} is ready.")


@click.group()
def run() -> None:
    """Run one process of a portal that spans several machines or containers."""


@run.command()
@host_option
@port_option
@workers_option
@data_option
def web(data: Path | None, host: str, port: int, workers: int) -> None:
    """Serve the pages, the API and the feed."""
    from easportal.web_server import WebServer

    folder = DataFolder.named(data)
    supervisor.apart(partial(_check_web, folder, host))
    os.environ.update(EASPORTAL_DATA=str(folder.path), DJANGO_SETTINGS_MODULE="easportal.settings")
    WebServer(f"{host}:{port}", workers).run()


def _check_web(folder: DataFolder, host: str) -> None:
    open_install(folder)
    _require_runnable()
    if folder.demo_accounts.exists():
        from easportal.demo import cast

        if host != LOOPBACK:
            raise WrongState("This folder holds a demo, where anyone can sign in. It listens on loopback only.")
        cast.require_own_database()


@run.command()
@click.argument("queue", type=click.Choice(supervisor.QUEUES))
@on_install
def worker(queue: str) -> None:
    """Work one queue."""
    from easportal import processes

    _require_runnable()
    processes.work(queue)


@run.command()
@on_install
def scheduler() -> None:
    """Send what is due, each second. Running more than one is safe."""
    from easportal import processes

    _require_runnable()
    processes.schedule()


@run.command()
@click.argument("part", type=click.Choice([*supervisor.QUEUES, "sweep"]))
@on_install
def alive(part: str) -> None:
    """Exit 0 if a worker of this queue, or the scheduler's sweep, was heard from just now."""
    from alerts.relay import health

    if part in health.silent():
        raise click.ClickException(f"Nothing has been heard from {part}.")


def _real_folder(data: Path | None) -> DataFolder:
    folder = DataFolder.named(data)
    if folder.demo_accounts.exists():
        raise click.ClickException(f"{folder.path} holds a demo, where anyone can sign in. Choose another with --data.")
    folder.create()
    return folder


def _require_runnable() -> None:
    from easportal import plan_binding

    plan_binding.require_the_same()
    if "EASPORTAL_REDIS_URL" not in os.environ:
        raise click.ClickException("Set EASPORTAL_REDIS_URL to the Redis that all processes share.")


COMMANDS = [demo, serve, prepare, run]
