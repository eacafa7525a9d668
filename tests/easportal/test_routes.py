import pytest
from django.core.management import call_command
from openapi_spec_validator import validate


def test_the_demos_shortcut_does_not_exist_outside_the_demo(portal, client):
    assert client.post("/demo/play/", {"part": "approver"}).status_code == 404
    assert "Demo" not in client.get("/sign-in/").text


def test_the_portal_serves_a_valid_openapi_description(portal, client, tmp_path):
    call_command("spectacular", "--fail-on-warn", file=str(tmp_path / "schema.yaml"))
    schema = client.get("/api/v1/schema/?format=json").json()
    validate(schema)
    assert {"/api/v1/alerts/{id}/approve/", "/api/v1/amber/cases/", "/api/v1/step-up/"} <= schema["paths"].keys()
    assert "://" not in client.get("/api/v1/docs/").text


@pytest.mark.parametrize("body", [b"[]", b"{", b"null", b"\xff\x00\xfe", b"[" * 100_000, b" " * 300_000], ids=range(6))
@pytest.mark.parametrize(("role", "path"), [("official", "alerts"), ("police", "amber/cases")])
def test_a_body_that_is_not_a_json_object_is_bad_input(portal, client, role, path, body):
    headers = {"Authorization": f"Token {portal.accounts[role]['token']}"}
    status = 413 if len(body) > 256 * 1024 and path != "alerts" else 400
    assert client.post(f"/api/v1/{path}/", body, "application/json", headers=headers).status_code == status
