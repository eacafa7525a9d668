"""A CAP message as XML, in the order that the schema fixes."""

import base64
import hashlib

from lxml import etree

from alerts.cap.message import CapMessage, Info, Resource, timestamp

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
IPAWS_PROFILE = "IPAWSv1.0"


def to_xml(message: CapMessage) -> etree._Element:
    alert = etree.Element(f"{{{NAMESPACE}}}alert", nsmap={None: NAMESPACE})
    _fill(
        alert,
        identifier=message.identifier,
        sender=message.sender,
        sent=timestamp(message.sent),
        status=message.status,
        msgType=message.message_type,
        source=message.source,
        scope="Public",
        code=IPAWS_PROFILE,
        note=message.note,
        references=" ".join(map(str, message.references)),
    )
    for info in message.infos:
        _add_info(alert, info)
    return alert


def _add_info(alert: etree._Element, info: Info) -> None:
    block = _add(
        alert,
        "info",
        language=info.language,
        category=info.category,
        event=info.event,
        responseType=info.response_type,
        urgency=info.urgency,
        severity=info.severity,
        certainty=info.certainty,
    )
    _add(block, "eventCode", valueName="SAME", value=info.event_code)
    _fill(
        block,
        expires=timestamp(info.expires),
        senderName=info.sender_name,
        headline=info.headline,
        description=info.description,
        instruction=info.instruction,
        web=info.web,
    )
    for name, value in info.parameters:
        _add(block, "parameter", valueName=name, value=value)
    for resource in info.resources:
        _add_resource(block, resource)
    area = _add(block, "area", areaDesc=info.area_description)
    for name, shapes in (("polygon", info.polygons), ("circle", info.circles)):
        for shape in shapes:
            _add(area, name).text = shape
    for location in info.locations:
        _add(area, "geocode", valueName="SAME", value=location)


def _add_resource(info: etree._Element, resource: Resource) -> None:
    _add(
        info,
        "resource",
        resourceDesc=resource.description,
        mimeType=resource.mime_type,
        size=str(len(resource.content)),
        derefUri=base64.b64encode(resource.content).decode(),
        digest=hashlib.sha1(resource.content, usedforsecurity=False).hexdigest(),
    )


def _add(parent: etree._Element, name: str, /, **children: str) -> etree._Element:
    element = etree.SubElement(parent, f"{{{NAMESPACE}}}{name}")
    _fill(element, **children)
    return element


def _fill(parent: etree._Element, /, **children: str) -> None:
    for name, text in children.items():
        if text:
            _add(parent, name).text = str(text)
