import logging
import re
import shlex
import signal
import threading
from pathlib import Path

import click

from alerts.receiver import ReceiverError


@click.command()
@click.option("--feed", metavar="URL", required=True, help="The portal's address or its feed's, with or without ?pin=.")
@click.option("--pin", default="", envvar="EASPORTAL_STATION_PIN", show_envvar=True, help="The station's PIN.")
@click.option("--call-sign", required=True, help="Goes in each header that this station sends.")
@click.option(
    "--certificate",
    "certificates",
    metavar="PEM",
    type=click.Path(path_type=Path),
    multiple=True,
    required=True,
    help="The portal's signing certificate, not its TLS one. Give two while it changes its key.",
)
@click.option("--area", "areas", metavar="PSSCCC", multiple=True, help="Take only these areas. Can be repeated.")
@click.option("--event", "events", metavar="CODE", multiple=True, help="Take only these events. Can be repeated.")
@click.option("--folder", type=click.Path(file_okay=False, path_type=Path), required=True, help="Where playout looks.")
@click.option("--play", metavar="COMMAND", default="", help="Run this on each WAV, with no shell. {} is its path.")
@click.option("--interval", metavar="SECONDS", type=float, default=5, show_default=True, help="Time between polls.")
@click.option("--once", is_flag=True, help="Poll once, and exit 1 if anything went wrong.")
def station(
    feed: str,
    pin: str,
    call_sign: str,
    certificates: tuple[Path, ...],
    areas: tuple[str, ...],
    events: tuple[str, ...],
    folder: Path,
    play: str,
    interval: float,
    once: bool,
) -> None:
    """Receive alerts at a station, and write each as a WAV and a text file for playout.

    The WAVs hold live SAME tones. A message is reported as aired once its WAV leaves the folder, or --play succeeds.
    """
    from alerts.cap import verifying
    from alerts.receiver.folder import FolderPlayout
    from alerts.receiver.receiver import Receiver
    from alerts.receiver.settings import Settings

    try:
        settings = Settings(
            feed=feed,
            pin=pin.strip(),
            call_sign=call_sign.strip().upper(),
            certificates=[certificate for path in certificates for certificate in verifying.load_certificates(path)],
            areas=_codes(areas),
            events=_codes(events),
            folder=folder,
            interval=interval,
        )
        receiver = Receiver(settings, FolderPlayout(folder, _words(play)))
    except ReceiverError as error:
        raise click.ClickException(str(error)) from None
    log = _log()
    with receiver:
        log.info("%s is polling %s.", settings.call_sign, receiver.feed)
        if not receiver.feed.pin:
            log.warning("With no PIN, the portal cannot tell that this station has fetched or aired anything.")
        if once:
            raise SystemExit(1 if receiver.poll() else 0)
        receiver.run(_set_by_signals())


def _codes(typed: tuple[str, ...]) -> list[str]:
    return re.findall(r"[^\s,;]+", " ".join(typed).upper())


def _words(command: str) -> list[str]:
    try:
        return shlex.split(command)
    except ValueError as error:
        raise click.BadParameter(f"{error}.", param_hint="--play") from None


def _log() -> logging.Logger:
    # The receiver's own log only: httpx would write each address with its PIN.
    handler, log = logging.StreamHandler(), logging.getLogger("alerts.receiver")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S%z"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    return log


def _set_by_signals() -> threading.Event:
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    return stop


COMMANDS = [station]
