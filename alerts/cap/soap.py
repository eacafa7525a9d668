"""The SOAP requests of IPAWS-OPEN, each with a WS-Security signature over its Body. The layout is second-hand."""

import base64

from cryptography.hazmat.primitives.serialization import Encoding
from lxml import etree
from lxml.builder import ElementMaker
from signxml.algorithms import SignatureConstructionMethod

from alerts.cap.schema import XMLDSIG
from alerts.cap.signing import SigningKey, signer

SERVICE = "http://gov.fema.ipaws.services/IPAWS_CAPService/"
ENVELOPE = "http://schemas.xmlsoap.org/soap/envelope/"

_REQUEST = "http://gov.fema.ipaws.services/caprequest"
_WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-"
_SECURITY, _UTILITY = f"{_WSS}wssecurity-secext-1.0.xsd", f"{_WSS}wssecurity-utility-1.0.xsd"
_X509 = f"{_WSS}x509-token-profile-1.0#X509v3"
_BASE64 = f"{_WSS}soap-message-security-1.0#Base64Binary"
_ID = f"{{{_UTILITY}}}Id"

# The signature's namespace is not declared out here: lxml would rename the prefixes inside the signed alert to match.
_PREFIXES = {"soap": ENVELOPE, "ipaws": SERVICE, "wsse": _SECURITY, "wsu": _UTILITY}
_soap, _ipaws, _wsse = (ElementMaker(namespace=name, nsmap=_PREFIXES) for name in (ENVELOPE, SERVICE, _SECURITY))
_request = ElementMaker(namespace=_REQUEST, nsmap={"request": _REQUEST})
_ds = ElementMaker(namespace=XMLDSIG, nsmap={"ds": XMLDSIG})


def post_cap(alert: etree._Element) -> etree._Element:
    request: etree._Element = _ipaws.postCAPRequestTypeDef(alert)
    return request


def get_ack() -> etree._Element:
    return _question("getAck")


def get_cog_profile() -> etree._Element:
    return _question("getCOGProfile")


def _question(operation: str) -> etree._Element:
    request: etree._Element = _ipaws.getRequestTypeDef(
        _request.requestAPI("REQUEST1"), _request.requestOperation(operation)
    )
    return request


def envelope(request: etree._Element, logon_user: str, cog_id: str, key: SigningKey) -> bytes:
    certificate = base64.b64encode(key.certificate.public_bytes(Encoding.DER)).decode()
    security = _wsse.Security(
        _wsse.BinarySecurityToken(certificate, {_ID: "certificate"}, EncodingType=_BASE64, ValueType=_X509),
        {f"{{{ENVELOPE}}}mustUnderstand": "1"},
    )
    logon = _ipaws.CAPHeaderTypeDef(_ipaws.logonUser(logon_user), _ipaws.logonCogId(cog_id))
    whole = _soap.Envelope(_soap.Header(security, logon), _soap.Body(request, {_ID: "body"}))
    key_info = _ds.KeyInfo(_wsse.SecurityTokenReference(_wsse.Reference(URI="#certificate", ValueType=_X509)))
    detached = signer(SignatureConstructionMethod.detached)
    security.append(detached.sign(whole, key=key.key, reference_uri="#body", key_info=key_info))
    return etree.tostring(whole, xml_declaration=True, encoding="UTF-8")
