import base64
import hashlib

import pytest
from django.db.models import Sum
from django.db.models.functions import Length
from hypothesis import given
from hypothesis import strategies as st

from alerts.audit import blobs
from alerts.audit.models import Blob
from alerts.relay.models import Message

samples = st.lists(st.integers(-(2**15), 2**15 - 1) | st.sampled_from([-(2**15), 2**15 - 1]), min_size=1).map(
    lambda values: b"".join(value.to_bytes(2, "little", signed=True) for value in values)
)


def stored():
    return Blob.objects.aggregate(size=Sum(Length("content")))["size"]


@pytest.mark.django_db
@given(st.lists(samples, max_size=4), st.sampled_from([None, blobs.Packing.DEFLATED, blobs.Packing.SOUND]))
def test_however_it_is_packed_a_blob_reads_back_as_given_under_its_own_hash(pieces, packing):
    whole = b"".join(pieces * 2)
    name = blobs.store_in_pieces(pieces * 2, packing)
    assert (blobs.read(name), name) == (whole, hashlib.sha256(whole).hexdigest())


@pytest.mark.django_db
@pytest.mark.parametrize("encode", [base64.b64encode, base64.encodebytes])
def test_a_text_that_quotes_a_blob_reads_back_whatever_its_line_breaks(encode):
    text = b"<a>" + encode(bytes(range(256)) * 40) + b"</a> signed"
    assert blobs.read(blobs.store_quoting(text, b"<a>", b"</a>")) == text


@pytest.mark.listens
def test_a_repeat_stores_little_and_is_served_as_it_was_signed(portal, passing):
    case = portal.send(portal.report())
    before = stored()
    passing(20 * 60 + 5)
    repeat = portal.sent(case)[1]

    assert stored() - before < 60_000
    assert hashlib.sha256(portal.fetch(repeat["cap_url"])).hexdigest() == Message.objects.get(pk=repeat["id"]).xml_id
