"""The report in a real browser, opened from the disk as a CI artifact would be."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
PROBE = """<!DOCTYPE html><pre></pre>
<iframe width="360" src="PAGE"></iframe><iframe width="1000" src="PAGE"></iframe>
<script>
onload = () => document.querySelector("pre").textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(
  ({contentDocument: page}) => ({
    excess: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    background: page.defaultView.getComputedStyle(page.body).backgroundColor,
    first: page.querySelector("article .badge").innerText,
    images: [...page.images].map(image => image.naturalWidth),
    stacked: [...page.querySelectorAll("mfrac")].map(({children: [above, below]}) =>
      above.getBoundingClientRect().bottom <= below.getBoundingClientRect().top),
  })));
</script>"""

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")


@pytest.mark.parametrize("is_dark", [False, True])
def test_the_page_renders_on_a_phone_and_on_a_desk(checked, tmp_path, is_dark):
    probe = tmp_path / "probe.html"
    probe.write_text(PROBE.replace("PAGE", (checked[1] / "html/paper.html").as_uri()))
    flags = [*FLAGS.split(), "disable-sync", "allow-file-access-from-files", "dump-dom"]
    flags += [f"user-data-dir={tmp_path / 'profile'}", f"blink-settings=preferredColorScheme={int(not is_dark)}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("no-sandbox")
    command = [CHROMIUM, *(f"--{flag}" for flag in flags), probe.as_uri()]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    found = re.search("<pre>(.+)</pre>", result.stdout)
    assert found, result.stderr
    phone, desk = json.loads(html.unescape(found[1]))
    for view in (phone, desk):
        assert view["excess"] == 0 and view["first"] == "FAIL"
        assert len(view["images"]) == 6 and all(view["images"])
        assert view["stacked"] and all(view["stacked"])
        assert (int(re.search(r"\d+", view["background"])[0]) < 128) == is_dark
