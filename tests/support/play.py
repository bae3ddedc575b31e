"""Starts the page's server on loopback, and Chromium to look at it."""
import importlib.util
import os
import re
import shutil
import signal
import subprocess
import sys
import unittest
from contextlib import contextmanager
from pathlib import Path

from support.command import PATIENCE
from support.package import foothold

COMMAND = [sys.executable, "-B", "-m", "foothold.play", "--no-browser"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(foothold.__file__).parents[1])}

needs_chromium = unittest.skipUnless(
    shutil.which("chromium") and shutil.which("chromedriver")
    and importlib.util.find_spec("selenium") and "libasan" not in os.environ.get("LD_PRELOAD", ""),
    "needs chromium, chromedriver and Selenium, and no sanitizer")


def _allow_ctrl_c() -> None:
    """A shell's background job inherits that it is ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@contextmanager
def served(*arguments: object):
    """Gives the port. Ctrl-C must then end the server quietly."""
    with subprocess.Popen([*COMMAND, *map(str, arguments)], env=ENVIRONMENT, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          preexec_fn=_allow_ctrl_c) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())
            assert address, server.stderr.read()
            yield int(address[1])
            server.send_signal(signal.SIGINT)
            errors = server.communicate(timeout=PATIENCE)[1]
            assert (server.returncode, errors) == (0, ""), errors
        finally:
            server.kill()


@contextmanager
def chromium(downloads: Path):
    """Its driver gives it a new, empty profile."""
    from selenium.webdriver import Chrome, ChromeOptions
    from selenium.webdriver.chrome.service import Service
    options = ChromeOptions()
    options.binary_location = shutil.which("chromium")
    options.ignore_local_proxy_environment_variables()
    for flag in ("--headless --disable-gpu --disable-quic --no-first-run --disable-sync "
                 "--disable-background-networking --disable-component-update "
                 "--disable-dev-shm-usage --window-size=1100,800").split():
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
        yield browser
