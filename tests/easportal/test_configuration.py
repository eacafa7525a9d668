from urllib.parse import unquote, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts.refusals import WrongState
from easportal import configuration

CLEAN = {"EASPORTAL_URL": "https://eas.example.org", "EASPORTAL_PLAN": "wisconsin"}
TEXT = "".join(f"{name}={value}\n" for name, value in CLEAN.items())


def loaded(tmp_path, content, **environment):
    (file := tmp_path / "settings.env").write_bytes(content if isinstance(content, bytes) else content.encode())
    configuration.load(file, environment)
    return environment


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.replace("\n", " \t\r\n"),
        TEXT.replace("\n", "  # checked\n"),
        TEXT.replace("=", " = "),
        TEXT.replace("EASPORTAL", "export EASPORTAL").replace("=", '="').replace("\n", '"\n'),
        TEXT.replace("=", "=“").replace("\n", "”\n").encode("cp1252"),
        TEXT.lower().replace(".org", ".org/").replace("wis", "Wis"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-8-sig"),
        f"# Ours\n\n{TEXT}{TEXT}EASPORTAL_IDLE_MINUTES=\n",
    ],
)
def test_a_file_as_people_save_it_gives_what_a_clean_one_does(tmp_path, saved):
    assert loaded(tmp_path, saved) == CLEAN


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("PLAN=hunter2", "Did you mean EASPORTAL_PLAN?"),
        ("EASPORTAL_MAILURL=smtp://a:hunter2@h", "Did you mean EASPORTAL_MAIL_URL?"),
        ("EASPORTL_MAIL_URL=smtp://a:hunter2@h", "Did you mean EASPORTAL_MAIL_URL?"),
        ("EASPORTAL_MAIL_URL=a:hunter2@h", "must be an address that starts with smtp://"),
        ("EASPORTAL_MAIL_URL=smtp://h:hunter2", "a number for its port"),
        ("EASPORTAL_IDLE_MINUTES=hunter2", "a whole number"),
        ("EASPORTAL_SECRET_KEY hunter2", "NAME=value"),
        ("EASPORTAL_PLAN=hunter2", "also in line 2"),
    ],
)
def test_a_line_that_cannot_be_used_is_named_and_its_value_is_not(tmp_path, line, words):
    with pytest.raises(WrongState) as refusal:
        loaded(tmp_path, TEXT + line)
    assert ("line 3" in str(refusal.value), words in str(refusal.value), "hunter2" in str(refusal.value)) == (
        True,
        True,
        False,
    )


@given(st.text("aZ9#/?@:&=+$![]", min_size=1))
def test_a_password_with_any_signs_reaches_the_server_as_it_is(password):
    checked = configuration.checked_value("EASPORTAL_MAIL_URL", f"smtp+tls://eas@example.org:{password}@mail:587")
    parts = urlsplit(checked)
    assert (unquote(parts.username), unquote(parts.password), parts.port) == ("eas@example.org", password, 587)
    assert configuration.checked_value("EASPORTAL_MAIL_URL", checked) == checked


def test_the_environment_goes_first_and_a_librarys_setting_passes_through(tmp_path):
    found = loaded(tmp_path, f"{TEXT}HF_HOME=/voices\nEASPORTAL_LOG_LEVEL=info", EASPORTAL_PLAN="california ")
    assert [found[name] for name in ("EASPORTAL_PLAN", "HF_HOME", "EASPORTAL_LOG_LEVEL")] == [
        "california",
        "/voices",
        "INFO",
    ]
