"""Reads settings.env however it was saved, and checks every setting by name and value before anything starts.

No message here quotes a value, since any of them may be a password.
"""

import difflib
import re
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from pathlib import Path
from urllib.parse import quote, urlsplit

from alerts import prose
from alerts.refusals import WrongState
from alerts.tables import Unreadable, encoding
from easportal.data_folder import write_private

PREFIX = "EASPORTAL_"

Check = Callable[[str], str]
"""Gives the value as it is to be used, or raises ValueError with what it must be."""

_LINE = re.compile(r"(?:(?:export|set)\s+)?(?P<name>[A-Za-z_][\w-]*)\s*=(?P<value>.*)")
_QUOTED = re.compile(r"""\s*(?:"(.*?)"|'(.*?)'|[“‘](.*?)[”’])\s*(?:#.*)?""")
_LOGON = re.compile(r"(?P<scheme>[\w+]+://)(?P<user>[^:/]*):(?P<password>.*)@(?P<rest>[^@]*)")
_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL")


def _address(*schemes: str, needs_host: bool = True) -> Check:
    def check(value: str) -> str:
        if logon := _LOGON.fullmatch(value):
            user, password = (_escaped(logon[part]) for part in ("user", "password"))
            value = f"{logon['scheme']}{user}:{password}@{logon['rest']}"
        example = f"an address that starts with {prose.listed([f'{each}://' for each in schemes[:3]], 'or')}"
        try:
            parts = urlsplit(value)
            _ = parts.port
        except ValueError:
            raise ValueError(f"{example}, and has a number for its port") from None
        if parts.scheme not in schemes or (needs_host and not parts.hostname) or re.search(r"\s", parts.netloc):
            raise ValueError(example)
        return parts.scheme + value[len(parts.scheme) :]

    return check


def _escaped(secret: str) -> str:
    """As it was typed, or with its signs already escaped."""
    return quote(re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", secret), safe="%")


def _portal_address(value: str) -> str:
    parts = urlsplit(value := _WEB(value))
    if parts.path.strip("/") or parts.query or parts.fragment or parts.username:
        raise ValueError("the portal's address with nothing after its name, such as https://eas.example.org")
    return value.lower().rstrip("/")


def _number(least: int, most: int) -> Check:
    def check(value: str) -> str:
        if not (value.isascii() and value.isdecimal() and least <= int(value[:9]) <= most):
            raise ValueError(f"a whole number from {least} to {most:,}")
        return value

    return check


def _log_level(value: str) -> str:
    if (level := value.upper().replace("WARNING", "WARN").replace("WARN", "WARNING")) not in _LOG_LEVELS:
        raise ValueError(prose.listed(_LOG_LEVELS, "or"))
    return level


def _picture(value: str) -> str:
    if not (Path(path := _path(value)).is_file() and path.lower().endswith((".png", ".jpg", ".jpeg"))):
        raise ValueError("the path of a PNG or JPEG file")
    return path


def _cog_id(value: str) -> str:
    if not re.fullmatch(r"[0-9]+", value):
        raise ValueError("the number that FEMA gave, in digits")
    return value


def _sender(value: str) -> str:
    if not re.search(r"[^\s@<]+@[^\s@>]+>?$", value):
        raise ValueError("an e-mail address")
    return value


def _cap_sender(value: str) -> str:
    if re.search(r"[\s,<&]", value):
        raise ValueError("free of spaces, commas, < and &, which CAP forbids there")
    return value


def _public_keys(value: str) -> str:
    if not re.fullmatch(r"(?:age1[a-z0-9]{58}[, ]*)+", value):
        raise ValueError("one or more public keys, which start with age1. Keep the secret key off this machine")
    return value


def _plan(value: str) -> str:
    return value if re.search(r"[/.]", value) else "-".join(value.lower().replace("_", " ").split())


def _path(value: str) -> str:
    return str(Path(value).expanduser())


_WEB = _address("https", "http")
_MAIL = _address(
    "smtp", "smtp+tls", "smtp+ssl", "smtps", "consolemail", "filemail", "memorymail", "dummymail", needs_host=False
)
CHECKS: dict[str, Check] = {
    **dict.fromkeys(["DATA", "SECRET_KEY", "METRICS_TOKEN", "VOICE", "MAP_TILES", "MAP_TILES_CREDIT"], str),
    **dict.fromkeys(["IPAWS_USER", "IPAWS_LAB_USER"], str),
    **dict.fromkeys(["IPAWS_COG_ID", "IPAWS_LAB_COG_ID"], _cog_id),
    **dict.fromkeys(["SIGNING_KEY", "SIGNING_CERTIFICATE", "IPAWS_LAB_KEY", "IPAWS_LAB_CERTIFICATE"], _path),
    **dict.fromkeys(["FALLBACK_URL", "IPAWS_URL", "IPAWS_LAB_URL", "NWS_FEED_URL", "HEARTBEAT_URL"], _WEB),
    "AGENCY_NAME": str,
    "AGENCY_SEAL": _picture,
    "ATLAS_FOLDER": _path,
    "BACKUP_PUBLIC_KEYS": _public_keys,
    "CAP_SENDER": _cap_sender,
    "DATABASE_URL": _address("postgres", "postgresql", "sqlite", "psql", "pgsql", needs_host=False),
    "HEARTBEAT_SECONDS": _number(1, 3600),
    "IDLE_MINUTES": _number(1, 10_080),
    "LOG_LEVEL": _log_level,
    "MAIL_FROM": _sender,
    "MAIL_URL": _MAIL,
    "NWS_POLL_SECONDS": _number(0, 3600),
    "PLAN": _plan,
    "REDIS_URL": _address("redis", "rediss", "redis+socket", "sentinel", "memory", needs_host=False),
    "RETENTION_DAYS": _number(30, 36_500),
    "URL": _portal_address,
}


def load(file: Path, environment: MutableMapping[str, str]) -> None:
    """Puts the checked values into the environment. What is there already goes before the file."""
    faults: list[str] = []
    given = {name: (value, f"{file}, line {number}") for number, name, value in _lines(file, faults)}
    for name in (name for name in environment if name.startswith(PREFIX)):
        if environment[name].strip() and (name.removeprefix(PREFIX) in CHECKS or _meant(name, 0.9)):
            given[name] = (environment[name], "The environment")
    checked = {}
    for name, (value, where) in given.items():
        try:
            checked[name] = checked_value(name, value)
        except ValueError as error:
            faults.append(f"{where}: {error}")
    if faults:
        raise WrongState("\n".join(["The settings need putting right, so nothing was started.", *faults]))
    for name, value in checked.items():
        if name.startswith(PREFIX) or name not in environment:
            environment[name] = value
    for name in [name for name, value in environment.items() if name.startswith(PREFIX) and not value.strip()]:
        del environment[name]  # One that is left empty has its default.


def checked_value(name: str, value: str) -> str:
    """A name that is nothing like ours is for a library, as HF_HOME is."""
    if (check := CHECKS.get(name.removeprefix(PREFIX))) is None or not name.startswith(PREFIX):
        if meant := _meant(name, 0.7 if name.startswith(PREFIX) else 0.9):
            raise ValueError(f"There is no setting {name}. Did you mean {meant}?")
        if name.startswith(PREFIX):
            raise ValueError(f"There is no setting {name}.")
        return value
    try:
        return check(value.strip()) if value.strip() else ""
    except ValueError as error:
        raise ValueError(f"{name} must be {error}.") from None


def add_to(file: Path, values: Mapping[str, str]) -> None:
    lines = [*_text_of(file).splitlines(), *(f'{PREFIX}{name}="{value}"' for name, value in values.items())]
    write_private(file, "".join(f"{line}\n" for line in lines).encode())


def _text_of(file: Path) -> str:
    try:
        return encoding.decode(file.read_bytes())[0] if file.exists() else ""
    except Unreadable:
        raise WrongState(f"{file} is not plain text. Save it again as UTF-8.") from None


def _meant(name: str, likeness: float) -> str:
    start, _, rest = name.upper().partition("_")
    bare = rest if difflib.get_close_matches(start, [PREFIX], 1, 0.75) else name.upper()
    close = difflib.get_close_matches(bare, CHECKS, 1, likeness)
    return PREFIX + close[0] if close else ""


def _lines(file: Path, faults: list[str]) -> Iterator[tuple[int, str, str]]:
    seen: dict[str, tuple[int, str]] = {}
    for number, line in enumerate(re.split(r"\r\n|\r|\n", _text_of(file)), 1):
        if not (line := line.strip(" \t\xa0\u200b\ufeff")) or line.startswith(("#", ";")):
            continue
        if (found := _LINE.fullmatch(line)) is None:
            faults.append(f"{file}, line {number}: Write each setting as {PREFIX}NAME=value.")
            continue
        name, value = found["name"], _unquoted(found["value"])
        name = name.upper() if name.upper().startswith(PREFIX) else name
        if (first := seen.setdefault(name, (number, value)))[1] != value:
            faults.append(f"{file}, line {number}: {name} is also in line {first[0]}, with another value.")
        yield number, name, value


def _unquoted(value: str) -> str:
    """A # starts a comment only after a space, since a password may have one."""
    if quoted := _QUOTED.fullmatch(value):
        return re.sub(r'\\(["\\])', r"\1", quoted[1]) if quoted[1] else quoted[2] or quoted[3] or ""
    return re.sub(r"\s#.*", "", value).strip()
