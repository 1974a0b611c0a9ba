"""NetBox's settings for the tests. The secrets guard nothing: the server lives for one test file, on loopback."""

import gc
import os
import sys

# Collecting garbage less often, and switching threads less often, both save CPU time.
gc.set_threshold(500_000, 50, 100)
sys.setswitchinterval(0.1)

ALLOWED_HOSTS = ["127.0.0.1", "localhost"]
DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": os.environ["NETBOX_DATABASE"],
        "USER": os.environ["PGUSER"],
        "PASSWORD": os.environ.get("PGPASSWORD", ""),
        "HOST": os.environ["PGHOST"],
        "PORT": os.environ.get("PGPORT", ""),
        "CONN_MAX_AGE": 300,
        # The tests replace the database under the running server.
        "CONN_HEALTH_CHECKS": True,
    }
}
REDIS = {
    name: {"HOST": "127.0.0.1", "PORT": int(os.environ["NETBOX_REDIS_PORT"]), "DATABASE": number}
    for number, name in enumerate(["tasks", "caching"])
}
SECRET_KEY = "secret-key-for-tests-" * 3
API_TOKEN_PEPPERS = {1: "token-pepper-for-tests-" * 3}

# Without these NetBox calls its makers' servers.
ISOLATED_DEPLOYMENT = True
CENSUS_REPORTING_ENABLED = False
RELEASE_CHECK_URL = None
