"""A stand-in for IPAWS-OPEN on loopback. It keeps what it took in a folder, which the demo's phones are read from."""

import threading
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Self
from xml.sax.saxutils import escape

from lxml import etree

from easportal.demo.ipaws_rules import Holdings, Post, Row

SERVICE = "http://gov.fema.ipaws.services/IPAWS_CAPService/"
SOAP = "http://schemas.xmlsoap.org/soap/envelope/"

_FLAGS = ("cogEnabled", "easAuthorized", "cmasAlertAuthorized", "caeAuthorized", "caeCmasAuthorized")
_STATUS_NAMES = ("CHANNELNAME", "STATUSITEMID", "ERROR", "STATUS")


@dataclass(frozen=True)
class Response:
    body: bytes
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)


class StandIn(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, port: int = 0, folder: Path | None = None) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/IPAWS_CAPService/IPAWS"
        self.folder, self.holdings, self.turn = folder, held_in(folder) if folder else Holdings(), threading.Lock()

    @classmethod
    def on_port_or_any(cls, port: int, folder: Path) -> Self:
        try:
            return cls(port, folder)
        except OSError:
            return cls(0, folder)

    def start(self) -> None:
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def serve(self, handler: "Handler", content: bytes) -> None:
        handler.respond(self.answer(handler.headers.get("SOAPAction", ""), content))

    def answer(self, action: str, content: bytes) -> Response:
        try:
            request = etree.fromstring(content, etree.XMLParser(resolve_entities=False)).findall(f"{{{SOAP}}}Body/*")[0]
            if (action, request.tag) == (f'"{SERVICE}postCAP"', f"{{{SERVICE}}}postCAPRequestTypeDef"):
                return statuses(self.take(request[0]))
        except (etree.XMLSyntaxError, IndexError, ValueError):
            return fault("Client", "The request could not be read")
        operation = request.findtext("{*}requestOperation") if action == f'"{SERVICE}getRequest"' else None
        if operation == "getAck":
            return _response("getResponseTypeDef", [_value("ACK", "PONG")])
        return self._profile() if operation == "getCOGProfile" else fault("Client", "Unknown operation")

    def take(self, alert: etree._Element) -> list[Row]:
        with self.turn:
            rows = self.holdings.take(post := Post.read(alert))
            if self.folder and self.holdings.accepted[-1:] == [post]:
                _keep(self.folder, len(self.holdings.accepted), alert)
            return rows

    def _profile(self) -> Response:
        events, areas = self.holdings.events, self.holdings.areas
        items = [
            *(_value(flag, "Y") for flag in _FLAGS),
            _value("allEventCode", "Y" if events is None else "N"),
            _value("allGeoCode", "Y" if areas is None else "N"),
            _value("eventCodes", "") + _pairs(("ALL", code) for code in events or []),
            _value("geoCodes", "") + _pairs(("SAME", code) for code in areas or []),
        ]
        return _response("getResponseTypeDef", items)


class Handler(BaseHTTPRequestHandler):
    server: StandIn

    def do_POST(self) -> None:
        with suppress(ConnectionError):
            self.server.serve(self, self.rfile.read(int(self.headers["Content-Length"] or 0)))

    def respond(self, response: Response) -> None:
        self.send_response(response.status)
        for name, value in {"Content-Type": "text/xml; charset=utf-8", **response.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(response.body)

    def log_message(self, format: str, *args: Any) -> None:
        """Silent: the alert's page shows its answers."""


def held_in(folder: Path) -> Holdings:
    holdings = Holdings()
    for file in sorted(folder.glob("*.xml")):
        post = Post.read(etree.fromstring(file.read_bytes()))
        post.arrived = datetime.fromtimestamp(file.stat().st_mtime, UTC)
        holdings.accepted.append(post)
    return holdings


def statuses(rows: Iterable[Row]) -> Response:
    pairs = (pair for row in rows for pair in zip(_STATUS_NAMES, map(str, row), strict=True))
    return _response("postCAPResponseTypeDef", [_pairs(pairs)])


def fault(whose: str, reason: str) -> Response:
    inside = f"<s:Fault><faultcode>s:{whose}</faultcode><faultstring>{escape(reason)}</faultstring></s:Fault>"
    return Response(_envelope(inside), 500)


def _keep(folder: Path, number: int, alert: etree._Element) -> None:
    """Without the voice, which is nearly all of its size."""
    etree.strip_elements(alert, "{*}resource", "{*}Signature")
    folder.mkdir(parents=True, exist_ok=True)
    (partial := folder / "partial").write_bytes(etree.tostring(alert))
    partial.replace(folder / f"{number:06}.xml")


def _value(name: str, value: str) -> str:
    return f"<r:parameterName>{name}</r:parameterName><r:parameterValue>{value}</r:parameterValue>"


def _pairs(pairs: Iterable[tuple[str, str]]) -> str:
    return "".join(
        f"<r:subParaListItem><r:subParameterName>{name}</r:subParameterName>"
        f"<r:subParameterValue>{escape(value)}</r:subParameterValue></r:subParaListItem>"
        for name, value in pairs
    )


def _response(name: str, items: list[str]) -> Response:
    spaces = f'xmlns:i="{SERVICE}" xmlns:r="http://gov.fema.ipaws.services/capresponse"'
    listed = "".join(f"<r:parameterListItem>{item}</r:parameterListItem>" for item in items)
    return Response(_envelope(f"<i:{name} {spaces}>{listed}</i:{name}>"))


def _envelope(inside: str) -> bytes:
    return f'<s:Envelope xmlns:s="{SOAP}"><s:Body>{inside}</s:Body></s:Envelope>'.encode()
