"""Every setting that differs between installs is an EASPORTAL_ variable. docs/operating.md lists them."""

import os
from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ

from alerts.plans import DEFAULT_PLAN
from alerts.speech import models as voice_models
from easportal import configuration
from easportal.data_folder import DataFolder
from easportal.demo import folder as demo_folder

django_stubs_ext.monkeypatch()

env = environ.Env()
env.prefix = "EASPORTAL_"
DATA = DataFolder.named(env.str("DATA", None))
DEMO = DATA.demo_accounts.exists()
configuration.load(DATA.settings, os.environ)

# The portal

PLAN = env.str("PLAN", DEFAULT_PLAN)
VOICE = env.str("VOICE", voice_models.DEFAULT)
PORTAL_URL = env.str("URL", env.str("FALLBACK_URL", "http://127.0.0.1:8000")).rstrip("/")
_address = urlsplit(PORTAL_URL)
CAP_SENDER = env.str("CAP_SENDER", f"alerts@{_address.hostname}")
ATLAS_FOLDER = Path(_atlas_folder) if (_atlas_folder := env.str("ATLAS_FOLDER", "")) else None
MAP_TILES, MAP_TILES_CREDIT = env.str("MAP_TILES", "").strip(), env.str("MAP_TILES_CREDIT", "")
SIGNING_KEY = Path(env.str("SIGNING_KEY", DATA.signing_key))
SIGNING_CERTIFICATE = Path(env.str("SIGNING_CERTIFICATE", DATA.certificate))
# By an alert's kind, whose code lies in a layer above the life cycle that calls it.
KEPT_FROM_DROPPED_UPDATES = {"amber": "amber.steps.sections.keep_sign_offs"}
EXPUNGED_WITH_AN_ALERT = {"amber": "amber.steps.expunging.remove"}
TROUBLE_OF_HIGHER_LAYERS = ["alerts.paging.board.troubles"]

# Mail

MAIL_URL = env.str("MAIL_URL", "")
DEFAULT_FROM_EMAIL = env.str("MAIL_FROM", f"alerts@{_address.hostname}")
EMAIL_TIMEOUT = 20
if MAIL_URL:
    vars().update(env.email_url_config(MAIL_URL))
elif DEMO:
    EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"  # The demo's mailbox page reads the outbox.

# IPAWS-OPEN. Going live needs FEMA's agreement, so there is no default.


def _ipaws_logon(name: str) -> list[str]:
    logon = [env.str(f"{name}_{part}", "").strip() for part in ("URL", "USER", "COG_ID")]
    # Anyone can approve in a demo, so it may talk to a stand-in on this machine and to nothing else.
    if DEMO and urlsplit(logon[0]).hostname not in ("127.0.0.1", "localhost"):
        return demo_folder.stand_in_logon(DATA, name)
    return logon


IPAWS_URL, IPAWS_USER, IPAWS_COG_ID = _ipaws_logon("IPAWS")
IPAWS_LAB_URL, IPAWS_LAB_USER, IPAWS_LAB_COG_ID = _ipaws_logon("IPAWS_LAB")
IPAWS_LAB_KEY = Path(env.str("IPAWS_LAB_KEY", DATA.lab_key))
IPAWS_LAB_CERTIFICATE = Path(env.str("IPAWS_LAB_CERTIFICATE", DATA.lab_certificate))

NWS_FEED_URL = env.str("NWS_FEED_URL", "")
NWS_POLL_SECONDS = max(env.int("NWS_POLL_SECONDS", 30), 1)  # The Weather Service asks for no more than that.
METRICS_TOKEN = env.str("METRICS_TOKEN", "")
HEARTBEAT_URL, HEARTBEAT_SECONDS = env.str("HEARTBEAT_URL", ""), env.int("HEARTBEAT_SECONDS", 60)
BACKUP_PUBLIC_KEYS = env.str("BACKUP_PUBLIC_KEYS", "").replace(",", " ").split()
RETENTION_DAYS = env.int("RETENTION_DAYS", 0)

# Django

SECRET_KEY = env.str("SECRET_KEY", "") or (DATA.secret_key.read_text() if DATA.secret_key.exists() else "")
ALLOWED_HOSTS = [_address.hostname, "127.0.0.1", "localhost"]
ROOT_URLCONF = "easportal.urls"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False

INSTALLED_APPS = [
    "easportal",
    "amber",
    "alerts.readiness",
    "alerts.committee",
    "alerts.paging",
    "alerts.retention",
    "alerts.relay",
    "alerts.activation",
    "alerts.officials",
    "alerts.mail",
    "alerts.audit",
    "alerts.web",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "django_otp_webauthn",
    "drf_spectacular",
    "rest_framework",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "alerts.web.limits.Limits",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "alerts.web.middleware.content_security_policy",
    "alerts.web.outages.Sessions",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "alerts.web.middleware.local_time",
    "alerts.officials.idle.sign_out_when_idle",
    "alerts.officials.middleware.SignInRequired",
    "alerts.paging.middleware.note_opened_pages",
    "alerts.audit.quiet_polls.answer_quiet_polls",
    "alerts.web.live.changed_regions_only",
    "alerts.web.middleware.RefusalPages",
    "axes.middleware.AxesMiddleware",
]

# A wheel holds the templates and static files inside this package, and a checkout beside it.
_package = Path(__file__).parent
_assets = _package if (_package / "templates").is_dir() else _package.parent
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_assets / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["alerts.web.templatetags.pages"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "alerts.web.forms.Renderer"
STATIC_URL = "/static/"
_leaflet = Path(((_spec := find_spec("leaflet")) and _spec.origin) or "").parent / "static/leaflet"
_fonts = Path(((_spec := find_spec("font_source_sans_pro")) and _spec.origin) or "").parent / "files"
AGENCY_NAME, AGENCY_SEAL = env.str("AGENCY_NAME", ""), env.str("AGENCY_SEAL", "")
STATICFILES_DIRS = [_assets / "static", ("leaflet", _leaflet), ("fonts", _fonts)]
WHITENOISE_USE_FINDERS = True  # There are few files, so an install needs no collectstatic step.

if _database_url := env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db_url_config(_database_url)}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA.database}}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        # FULL, so that an approval outlasts a power cut. IMMEDIATE, so that writers queue instead of failing.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
elif DATABASES["default"]["ENGINE"].endswith("postgresql"):
    DATABASES["default"]["ENGINE"] = "easportal.postgresql"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    # "Not ready" is an answer, and no error.
    "filters": {
        "unexpected": {"()": lambda: lambda entry: getattr(entry, "status_code", None) != 503},
        "private": {"()": "alerts.web.logs.WithoutCaseDetails"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["private"]}},
    "root": {"handlers": ["console"], "level": env.str("LOG_LEVEL", "WARNING")},
    "loggers": {
        "django.request": {"level": "ERROR", "filters": ["unexpected"]},
        "apprise": {"level": "CRITICAL"},  # Its warnings can quote an address, with its secrets.
        "django": {"handlers": [], "level": "WARNING"},
    },
}

# Sign-in

AUTH_USER_MODEL = "officials.Official"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.Argon2PasswordHasher"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "officials:sign_in"
SESSION_COOKIE_AGE = 14 * 3600  # A long shift.
IDLE_MINUTES = env.int("IDLE_MINUTES", 30)
CSRF_COOKIE_HTTPONLY = True
CSRF_FAILURE_VIEW = "easportal.views.stale_form"

AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
# By name and address together, so that a stranger's guesses do not lock a coordinator out of her own desk.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "alerts.web.site.client_address"
AXES_USERNAME_CALLABLE = "alerts.officials.accounts.attempted_username"
AXES_LOCKOUT_TEMPLATE = "officials/locked_out.html"
OTP_TOTP_ISSUER = "easportal"
# Wrong codes are counted in officials.second_factor, which can say why and for how long an account is locked.
OTP_TOTP_THROTTLE_FACTOR = OTP_STATIC_THROTTLE_FACTOR = 0

# Browsers make passkeys only for a name, and only over https or on localhost.
OTP_WEBAUTHN_RP_NAME = "easportal"
OTP_WEBAUTHN_RP_ID = _address.hostname if _address.scheme == "https" else "localhost"
OTP_WEBAUTHN_ALLOWED_ORIGINS = [
    f"https://{_address.netloc.removesuffix(':443')}"
    if _address.scheme == "https"
    else f"http://localhost:{_address.port}"
]

BEHIND_PROXY = _address.scheme == "https"  # The portal speaks plain HTTP, so https means a proxy in front of it.
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_HSTS_SECONDS = 365 * 86400
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    CSRF_TRUSTED_ORIGINS = [PORTAL_URL]
    # The proxy redirects to https, and health checks come past it. HSTS for a whole domain is its owner's to set.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W008", "security.W021"]

# API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["alerts.officials.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["alerts.web.api_policies.ForgivingJsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "alerts.web.api_policies.AlwaysJson",
    "DEFAULT_PAGINATION_CLASS": "alerts.web.api_policies.NewestFirst",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "alerts.web.api.answer_refusal",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "easportal",
    "DESCRIPTION": "Request, approve and follow EAS and AMBER alerts. Send `Authorization: Token <token>`.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "ENUM_NAME_OVERRIDES": {
        "AlertState": "alerts.activation.models.State",
        "TransmissionState": "alerts.activation.models.Transmission.Status",
        "StationStatus": "alerts.relay.board.STATUSES",
        "AttachmentKind": "amber.models.Attachment.Kind",
        "Outcome": "amber.models.Review.Outcome",
        "TipOutcome": "amber.models.Tip.Outcome",
        "CallbackStatus": ["open", "verified", "lapsed"],
    },
}

# Celery

# Commands that only touch the database need no broker: the sweep finds whatever they leave.
CELERY_BROKER_URL = env.str("REDIS_URL", "memory://localhost/")
CELERY_TASK_ROUTES = {f"{queue}.*": {"queue": queue} for queue in ("voice", "release", "delivery")}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 0  # A task is only a wake-up, so there is nothing to share out fairly.
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
# A dead broker must be noticed at once, because the caller then does the work itself.
CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_connect_timeout": 0.5, "socket_timeout": 2}
