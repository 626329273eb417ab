import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
        # Chromium's own toolbar pages, which it would load for each new context, and its software GPU are slow.
        toolbar = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton"
        flags = ["--disable-background-networking", "--disable-gpu", f"--disable-features={toolbar}"]
        yield playwright.chromium.launch(executable_path=path, channel=None if path else "msedge", args=flags)
