import pytest
import yaml
from drf_spectacular.generators import SchemaGenerator
from lxml import html

from easportal.api_docs.reference import Reference
from easportal.templatetags.api_docs import with_code

TEXT, NULL = {"type": "string"}, {"type": "null"}


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


def reference_to(field):
    def json(schema):
        return {"content": {"application/json": {"schema": schema}}}

    call = {"operationId": "x", "description": "", "requestBody": json(ref("Input")), "responses": {"204": {}}}
    schemas = {
        "Input": {"properties": {"field": field}},
        "Color": {"enum": ["red", "green", "blue"]},
        "Car": {"properties": {"driver": ref("Driver")}},
        "Driver": {"properties": {"car": ref("Car")}},
    }
    return Reference({"paths": {"/x/": {"post": call}}, "components": {"schemas": schemas}})


@pytest.mark.parametrize(
    ("field", "words"),
    [
        ({**TEXT, "maxLength": 80, "default": ""}, "text (at most 80 characters)"),
        ({"type": ["string", "null"], "format": "date-time"}, "date and time or null"),
        ({**TEXT, "format": "uri", "nullable": True}, "URL or null"),
        ({"type": "integer", "minimum": 0, "maximum": 2**63 - 1}, "whole number (at least 0)"),
        ({"type": "boolean", "default": False}, "true or false, by default false"),
        ({"allOf": [ref("Color")], "default": "red"}, '"red", "green" or "blue", by default "red"'),
        ({"type": "array", "items": ref("Car"), "maxItems": 8}, "list of Car (at most 8 items)"),
        ({"type": "object", "additionalProperties": TEXT}, "object whose values are text"),
        ({"anyOf": [ref("Car"), NULL], "default": None}, "Car or null"),
        ({}, "anything"),
    ],
)
def test_a_type_is_given_in_plain_words(field, words):
    assert "".join(word.text for word in reference_to(field).calls[0].body.fields[0].type) == words


def test_objects_that_link_to_each_other_are_each_listed_once():
    assert [each.name for each in reference_to(ref("Car")).objects] == ["Car", "Driver"]


def test_backticks_make_code_and_the_rest_stays_text():
    assert with_code("Send `<a>` & go") == "Send <code>&lt;a&gt;</code> &amp; go"


def test_the_page_has_every_call_and_no_dead_link(portal, client):
    paths = client.get("/api/v1/schema/?format=json").json()["paths"]
    page = html.fromstring(client.get("/api/v1/docs/").content)
    calls = {f"{method.upper()} {path}" for path in paths for method in paths[path]}
    assert calls <= {heading.text_content() for heading in page.iter("h3")}
    assert {link[1:] for link in page.xpath("//a[starts-with(@href, '#')]/@href")} <= set(page.xpath("//@id"))
    assert page.xpath("//*[@id='alerts_approve_create']//dt")[0].text_content() == "digest required"


def test_the_description_is_the_same_in_yaml_and_json(portal, client):
    as_yaml = client.get("/api/v1/schema/")
    as_json = client.get("/api/v1/schema/", headers={"Accept": "application/json"})
    assert as_yaml["Content-Type"] == "application/vnd.oai.openapi; charset=utf-8"
    assert yaml.safe_load(as_yaml.content) == as_json.json()


def test_a_new_report_requires_parts_that_a_change_does_not_however_often_it_is_described(portal):
    first, second = (SchemaGenerator().get_schema(request=None, public=True) for _ in range(2))
    assert first == second
    assert first["components"]["schemas"]["FiledReport"]["required"] == ["children", "last_seen"]
    assert "required" not in first["components"]["schemas"]["PatchedFiledReport"]
