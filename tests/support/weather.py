"""Fictional messages in the Weather Service's layout, and a feed that serves them."""

import hashlib
import threading
import uuid
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape

from django.utils import timezone

SENDER = "forecaster@example.org"
TORNADO = """TORXMP

The National Weather Service in Exampleton has issued a

* Tornado Warning for...
  Northern Calcasieu Parish in southwestern Louisiana...

* Until 400 PM CST.

* At 310 PM CST, a storm was near Sulphur...moving east at 30 mph.

HAZARD...Tornado.

LAT...LON 3020 9340 3031 9311"""


class Cap:
    def __init__(
        self,
        event="TOR",
        areas=("022019",),
        *,
        action="NEW",
        vtec="KXMP.TO.W.0032",
        minutes=45,
        ends=None,
        after=(),
        kind=None,
        status="Actual",
        scope="Public",
        originator="WXR",
        description=TORNADO,
        instruction="TAKE COVER NOW! Move to an interior room.",
        product="O",
        polygon="",
        **more_parameters,
    ):
        self.identifier, self.sent = f"urn:oid:example.{uuid.uuid4().hex}", timezone.now().replace(microsecond=0)
        self.expires = self.sent.replace(second=0) + timedelta(minutes=minutes)
        end = ends if isinstance(ends, str) else f"{ends or self.expires:%y%m%dT%H%M}"
        parameters = [("EAS-ORG", originator), ("BLOCKCHANNEL", "EAS"), ("BLOCKCHANNEL", "NWEM")]
        parameters += more_parameters.items()
        outline = f"<polygon>{polygon}</polygon>" if polygon else ""
        parameters += [("VTEC", f"/{product}.{action}.{vtec}.000000T0000Z-{end}Z/")] if vtec else []
        info = f"""<info><category>Met</category><event>Weather</event><urgency>Immediate</urgency>
            <severity>Extreme</severity><certainty>Observed</certainty>{_pairs("eventCode", [("SAME", event)])}
            <expires>{self.expires.isoformat()}</expires><senderName>NWS Exampleton LA</senderName>
            <headline>Issued by NWS Exampleton</headline><description>{escape(description)}</description>
            <instruction>{escape(instruction)}</instruction>{_pairs("parameter", parameters)}
            <area><areaDesc>Places</areaDesc>{outline}
            {_pairs("geocode", [("SAME", area) for area in areas])}</area></info>"""
        references = " ".join(f"{SENDER},{each.identifier},{each.sent.isoformat()}" for each in after)
        kind = kind or {"NEW": "Alert", "CAN": "Cancel"}.get(action, "Update")
        self.xml = f"""<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>{self.identifier}</identifier>
            <sender>{SENDER}</sender><sent>{self.sent.isoformat()}</sent><status>{status}</status>
            <msgType>{kind}</msgType><scope>{scope}</scope><references>{references}</references>
            {info if event else ""}</alert>""".encode()


def _pairs(name, pairs):
    return "".join(f"<{name}><valueName>{key}</valueName><value>{value}</value></{name}>" for key, value in pairs)


class WeatherFeed(ThreadingHTTPServer):
    """It lists `messages` and `other_links`, and for some paths gives the status in `refusals` or a move."""

    def __init__(self):
        feed = self
        self.messages, self.other_links, self.refusals, self.answered = [], [], {}, []
        self.moved, self.user_agents = {}, set()

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                body = {f"/{each.identifier}": each.xml for each in feed.messages}.get(self.path) or feed.atom()
                etag = f'"{hashlib.sha256(body).hexdigest()}"'
                status = feed.refusals.get(self.path) or (304 if self.headers["If-None-Match"] == etag else 200)
                status = 301 if self.path in feed.moved else status
                feed.answered.append((self.path, status))
                feed.user_agents.add(self.headers["User-Agent"])
                self.send_response(status)
                if self.path in feed.moved:
                    self.send_header("Location", feed.moved[self.path])
                self.send_header("ETag", etag)
                self.end_headers()
                self.wfile.write(body if status == 200 else b"")

            def log_message(self, *_):
                pass

        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/feed"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def atom(self):
        links = [*self.other_links, *(f"/{each.identifier}" for each in self.messages)]
        entries = "".join(f'<entry><id>{link}</id><link href="{link}"/></entry>' for link in links)
        return f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'.encode()
