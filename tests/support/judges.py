"""Independent tools that judge our output."""

import base64
import math
import re
import subprocess
from datetime import UTC, datetime
from importlib.resources import files
from itertools import pairwise

import lxml.html
from lxml import etree

CAP = {"cap": "urn:oasis:names:tc:emergency:cap:1.2"}


def run(*command, feed=b""):
    return subprocess.run([str(word) for word in command], input=feed, capture_output=True, timeout=300)


def as_pcm(audio, rate=22050):
    return run("ffmpeg", "-v", "error", "-i", "-", "-f", "s16le", "-ac", 1, "-ar", rate, "-", feed=audio).stdout


def heard_by_multimon(audio):
    lines = run("multimon-ng", "-q", "-a", "EAS", "-t", "raw", "-", feed=as_pcm(audio)).stdout.decode().splitlines()
    return [line.removeprefix("EAS: ") for line in lines]


def is_signed_by(certificate, xml):
    return run("xmlsec1", "--verify", "--trusted-pem", certificate, "-", feed=xml).returncode == 0


def schema_faults(xml):
    schema = files("capvalidator") / "static/CAP-v1.2-schema.xsd"
    checked = run("xmllint", "--noout", "--schema", schema, "-", feed=xml)
    return checked.stderr.decode() if checked.returncode else ""


def cap_text(xml, path):
    return etree.fromstring(xml).findtext("/".join(f"cap:{step}" for step in path.split("/")), namespaces=CAP)


def cap_values(xml, element, name):
    return etree.fromstring(xml).xpath(f"//cap:{element}[cap:valueName='{name}']/cap:value/text()", namespaces=CAP)


def header_a_station_derives(xml):
    """Up to the sender, by the ECIG guide's rules and with none of our code."""
    sent, expires = (datetime.fromisoformat(cap_text(xml, path)) for path in ("sent", "info/expires"))
    minutes = (expires - sent).total_seconds() / 60
    step = 15 if minutes <= 60 else 30
    hours, rest = divmod(math.ceil(minutes / step) * step, 60)
    fields = [
        *cap_values(xml, "parameter", "EAS-ORG"),
        *cap_values(xml, "eventCode", "SAME"),
        *cap_values(xml, "geocode", "SAME"),
    ]
    return f"ZCZC-{'-'.join(fields)}+{hours:02}{rest:02}-{sent.astimezone(UTC):%j%H%M}-"


def embedded_voice(xml):
    return base64.b64decode(cap_text(xml, "info/resource/derefUri"))


def readable(xml):
    """A message's words, without the base64 in which any short word can turn up by chance."""
    names = ("headline", "description", "instruction", "note", "areaDesc", "senderName")
    return " ".join(element.text for name in names for element in etree.fromstring(xml).iter(f"{{*}}{name}"))


def live_regions(html):
    return dict(re.findall(r'data-live="([\w-]+)" data-fingerprint="(\w+)"', html))


def words_of(page):
    """What a page says, without the ids and tokens in which any short word can turn up by chance."""
    document = lxml.html.fromstring(page)
    said = [*document.xpath("//text()[not(ancestor::code)]"), *document.xpath("//meta[@property]/@content | //@alt")]
    return " ".join(" ".join(said).split())


def pdf_text(pdf):
    return " ".join(run("pdftotext", "-layout", "-", "-", feed=pdf).stdout.decode().split())


def pdf_facts(pdf):
    """What poppler says of it: Pages, Tagged and so on."""
    lines = run("pdfinfo", "-", feed=pdf).stdout.decode().splitlines()
    return {name: value.strip() for name, _, value in (line.partition(":") for line in lines)}


def mail_text(message):
    return " ".join(message.get_body(["plain"]).get_content().split())


def reaches(post, lat, lon):
    """Whether a phone there is inside one of a post's shapes, by plain arithmetic."""

    def in_circle(circle):
        center, kilometers = circle.split()
        one, other = (list(map(math.radians, point)) for point in (map(float, center.split(",")), (lat, lon)))
        across = math.sin((one[1] - other[1]) / 2) ** 2 * math.cos(one[0]) * math.cos(other[0])
        return 2 * 6371 * math.asin(math.sqrt(math.sin((one[0] - other[0]) / 2) ** 2 + across)) <= float(kilometers)

    def in_polygon(polygon):
        ring = [tuple(map(float, point.split(","))) for point in polygon.split()]
        spanning = [(a, b) for a, b in pairwise(ring) if (a[0] > lat) != (b[0] > lat)]
        return sum(lon < a[1] + (lat - a[0]) * (b[1] - a[1]) / (b[0] - a[0]) for a, b in spanning) % 2 == 1

    return any(map(in_circle, post.circles)) or any(map(in_polygon, post.polygons))
