"""The real settings, on a scratch folder with a key made for this run."""

import atexit
import gc
import os
import shutil
import tempfile

from alerts.cap.signing import SigningKey

gc.set_threshold(50_000)  # At the usual 700, a tenth of the tests' time goes on collecting.

for name in [name for name in os.environ if name.startswith("EASPORTAL_") and name != "EASPORTAL_SAMPLES"]:
    del os.environ[name]
_scratch = tempfile.mkdtemp(prefix="easportal-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["EASPORTAL_DATA"] = _scratch

from easportal.settings import *  # noqa: E402, F403
from easportal.settings import DATA  # noqa: E402

del os.environ["EASPORTAL_DATA"]

_key = SigningKey.generate("easportal tests")
DATA.signing_key.write_bytes(_key.key_pem)
DATA.certificate.write_bytes(_key.certificate_pem)

MAIL_URL = "smtp://127.0.0.1"  # Django keeps a test's mail in memory, unless the test starts a server.
SECRET_KEY = os.urandom(32).hex()
ALLOWED_HOSTS = ["testserver"]
PORTAL_URL = "http://testserver"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
VOICE = "no-such-voice"  # espeak-ng is quicker. Piper is tested in tests/alerts/speech and tests/live.
WHITENOISE_AUTOREFRESH = True  # Otherwise each new test client scans the static files.
