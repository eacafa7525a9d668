"""The demo's stand-in for IPAWS, made to misbehave. It also judges both signatures with xmlsec1, and the schema."""

import socket
import ssl
import tempfile
import threading
from base64 import b64decode
from dataclasses import dataclass, replace
from pathlib import Path

from lxml import etree

from easportal.demo import ipaws as plain
from easportal.demo.ipaws import SERVICE, SOAP, Response
from easportal.demo.ipaws_rules import CHANNEL_CODES, Row
from tests.support import judges


@dataclass(frozen=True)
class Reply:
    """What to do with one request that has passed the checks."""

    rows: tuple = ()
    """These take the place of the rows of their channels. A carrier's are added."""
    response: Response | None = None
    """It is given, and the message is never looked at."""
    manner: str = "prompt"
    wait: float | threading.Event = 0
    """Before it is looked at: seconds, or until the event is set."""


def refuse(channel, code=615, reason="signer-not-authorized-for-event-code"):
    """One channel refuses and the rest accept. A refusal by IPAWS or CAPEXCH stops them all."""
    row = Row(channel, code, "Y", reason)
    return Reply(rows=(row,)) if channel in CHANNEL_CODES else Reply(response=plain.statuses([row]))


def pass_over(channel):
    return Reply(rows=(Row(channel, CHANNEL_CODES[channel] + 1, "N", f"message-not-disseminated-as-{channel}"),))


def fault(reason="The service is not available", whose="Server"):
    return Reply(response=plain.fault(whose, reason))


def raw(status, body=b"", **headers):
    return Reply(response=Response(body, status, {name.replace("_", "-"): value for name, value in headers.items()}))


# In each of these the message is taken, and the sender cannot know it.
HANG, DROP, TRICKLE = Reply(manner="hang"), Reply(manner="drop"), Reply(manner="trickle")
LOSE = replace(raw(200), manner="drop")
"""To the sender it is the same as DROP, but the message is not taken."""


class Ipaws(plain.StandIn):
    """Gives the replies in `script` in turn, or for phones those in `for_phones` first, and then `usual`.

    `received` holds every alert posted with two good signatures, repeats included. `requests` holds every request.
    With no certificate, it checks no signature.
    """

    def __init__(self, certificate_pem=None, user="example", cog_id="120000"):
        super().__init__()
        self.certificate_pem, self.user, self.cog_id = certificate_pem, user, cog_id
        self.script, self.for_phones, self.usual, self.received, self.requests = [], [], Reply(), [], []
        self.closing, self.is_up = threading.Event(), True
        self.start()

    def __exit__(self, *_):
        self.closing.set()
        self.go_down()

    def go_down(self):
        if self.is_up:
            self.is_up = False
            self.shutdown()
            self.socket.close()

    def come_up(self):
        if not self.is_up:
            self.socket, self.is_up = socket.create_server(self.server_address, backlog=self.request_queue_size), True
            self.start()

    def shown(self, channel="CMAS"):
        return self.holdings.shown(channel)

    def in_force(self, channel="CMAS"):
        return self.holdings.in_force(channel)

    def types(self, channel="CMAS"):
        return [post.type for post in self.holdings.accepted if channel in post.channels]

    @property
    def refused(self):
        return self.holdings.refused

    def serve(self, handler, content):
        self.requests.append(content)
        envelope = etree.fromstring(content)
        alert = envelope.find(".//{*}alert")
        if refusal := self.certificate_pem and self._refusal(envelope, content, alert):
            return handler.respond(refusal)
        if alert is not None:
            self.received.append(etree.tostring(alert))
        reply = self.reply_to(alert)
        reply.wait.wait(60) if isinstance(reply.wait, threading.Event) else self.closing.wait(reply.wait)
        if reply.rows:
            response = plain.statuses(self._overruled(alert, reply.rows))
        else:
            response = reply.response or self.answer(handler.headers["SOAPAction"], content)
        if reply.manner == "hang":
            self.closing.wait()
        if reply.manner == "trickle":
            handler.respond(replace(response, body=b""))
            while not self.closing.wait(0.05):
                handler.wfile.write(b" ")
        if reply.manner == "prompt":
            handler.respond(replace(response, headers={"Location": self.url, **response.headers}))
        return None

    def reply_to(self, alert):
        with self.turn:
            waiting = self.for_phones if self.for_phones and self._is_on_phones(alert) else self.script
            return waiting.pop(0) if waiting else self.usual

    def _is_on_phones(self, alert):
        """A Cancel goes where the messages that it names went."""
        named = alert.findtext("{*}references", "")
        earlier = (xml for xml in self.received if judges.cap_text(xml, "identifier") in named)
        return any(b"CMAMtext" in xml for xml in [etree.tostring(alert), *earlier])

    def _overruled(self, alert, given):
        own = {row.channel for row in given if row.code not in range(100, 200)}
        rows = [row for row in self.take(alert) if row.channel not in own]
        self.holdings.accepted[-1].channels -= own
        return [*rows, *given]

    def _refusal(self, envelope, content, alert):
        if problem := self._logon_problem(envelope, content):
            return plain.fault("Client", problem)
        if alert is not None and not self._verifies(etree.tostring(alert)):
            return plain.statuses([Row("CAPEXCH", 208, "Y", "alert-signature-not-valid")])
        if alert is not None and judges.schema_faults(etree.tostring(alert)):
            return plain.statuses([Row("CAPEXCH", 207, "Y", "alert-does-not-match-the-schema")])
        return None

    def _logon_problem(self, envelope, content):
        token = envelope.findtext("{*}Header/{*}Security/{*}BinarySecurityToken", "")
        body_id = "".join(envelope.xpath("*[local-name()='Body']/@*[local-name()='Id']"))
        covered = [part.get("URI") for part in envelope.iterfind("{*}Header//{*}SignedInfo/{*}Reference")]
        logon = [envelope.findtext(f"{{*}}Header/*/{{{SERVICE}}}{name}") for name in ("logonUser", "logonCogId")]
        if ssl.PEM_cert_to_DER_cert(self.certificate_pem.decode()) != b64decode(token):
            return "The certificate is not trusted"
        in_header = (
            "--id-attr:Id",
            f"{SOAP}:Body",
            "--node-xpath",
            "/*/*/*[local-name()='Security']/*[local-name()='Signature']",
        )
        if covered != [f"#{body_id}"] or not self._verifies(content, *in_header):
            return "The signature over the Body is not valid"
        return "" if logon == [self.user, self.cog_id] else "The user or COG is not known"

    def _verifies(self, xml, *options):
        with tempfile.TemporaryDirectory() as folder:
            (certificate := Path(folder, "certificate.pem")).write_bytes(self.certificate_pem)
            only_this_key = ("--enabled-key-data", "rsa", "--pubkey-cert-pem", certificate)
            return judges.run("xmlsec1", "--verify", *only_this_key, *options, "-", feed=xml).returncode == 0
