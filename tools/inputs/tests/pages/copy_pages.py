#!/usr/bin/env python3
"""Draws local pages in a real browser, and copies each with Ctrl-A and Ctrl-C.

    npm install --prefix /tmp/js mathjax2@npm:mathjax@2.7 mathjax@3 katex
    xvfb-run ./copy_pages.py chromium /tmp/js/node_modules copies *.html

For NAME.html it writes NAME.chromium.html and NAME.chromium.txt, as the clipboard has them. A page
names its renderer with a comment such as <!-- katex -->. With `--then COMMAND...` after one page,
it runs that command while the clipboard is full, and exits as that does.

It needs xdotool and xclip, and chromium or firefox-esr.
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# A page takes this title once its formulas are drawn.
TITLE = "now-drawn"
DRAWN = f"<script>function drawn() {{ document.title = '{TITLE}' }}</script>"
KATEX = """<link rel="stylesheet" href="JS/katex/dist/katex.min.css">
<script src="JS/katex/dist/katex.min.js"></script>
<script>addEventListener("load", () => {
  for (const formula of document.querySelectorAll("var, .math"))
    katex.render(formula.textContent, formula, {throwOnError: false});
  drawn();
})</script>"""
RENDERERS = {
    "no renderer": """<script>addEventListener("load", drawn)</script>""",
    "mathjax 2": """<script type="text/x-mathjax-config">
      MathJax.Hub.Config({"HTML-CSS": {imageFont: null},
        tex2jax: {inlineMath: [["$$$", "$$$"], ["$", "$"]], displayMath: [["$$$$$$", "$$$$$$"]]}});
      MathJax.Hub.Register.StartupHook("End", drawn);
      </script><script src="JS/mathjax2/MathJax.js?config=TeX-AMS_HTML-full"></script>""",
    "mathjax 3": """<script>MathJax = {tex: {inlineMath: [["$", "$"]]}, options: {enableMenu: false},
      startup: {pageReady: () => MathJax.startup.defaultPageReady().then(drawn)}}</script>
      <script src="JS/mathjax/es5/tex-chtml.js"></script>""",
    "katex": KATEX + "<style>.katex-mathml { display: none }</style>",
    "katex with mathml": KATEX,
}
# Neither browser may reach for the network, or open a page of its own.
FIREFOX_PREFERENCES = {
    "browser.aboutwelcome.enabled": "false",
    "datareporting.policy.dataSubmissionEnabled": "false",
    "network.dns.disabled": "true",
    "security.fileuri.strict_origin_policy": "false",  # MathJax 2 has its fonts in another folder.
    "termsofuse.bypassNotification": "true",
}
CHROMIUM_FLAGS = "--no-first-run --disable-gpu --disable-background-networking --disable-component-update --disable-sync"
MOST_SECONDS = 90


def command_of(browser: str, profile: Path) -> list[str]:
    if browser == "firefox":
        lines = [f'user_pref("{name}", {value});' for name, value in FIREFOX_PREFERENCES.items()]
        (profile / "user.js").write_text("\n".join(lines))
        return ["firefox-esr", "--offline", "--profile", str(profile)]
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    return ["chromium", f"--user-data-dir={profile}", *CHROMIUM_FLAGS.split(), *as_root]


def clipboard(kind: str) -> bytes:
    return subprocess.run(["xclip", "-o", "-selection", "clipboard", "-t", kind], capture_output=True).stdout


def with_renderer(page: Path, scripts: Path) -> bytes:
    text = page.read_bytes()
    for name, loader in RENDERERS.items():
        text = text.replace(f"<!-- {name} -->".encode(), (DRAWN + loader.replace("JS", scripts.as_uri())).encode())
    return text


def copy() -> None:
    """Waits for the drawn page, and presses the keys until the clipboard is full."""
    deadline = time.monotonic() + MOST_SECONDS
    while not clipboard("UTF8_STRING"):
        if time.monotonic() > deadline:
            sys.exit(f"nothing was copied within {MOST_SECONDS} seconds")
        found = subprocess.run(["xdotool", "search", "--onlyvisible", "--name", TITLE], capture_output=True, text=True)
        for window in found.stdout.split()[:1]:
            click = ["windowfocus", window, "mousemove", "--window", window, "3", "400", "click", "1"]
            subprocess.run(["xdotool", *click, "key", "--delay", "150", "ctrl+a", "ctrl+c"])
        time.sleep(0.4)


def main(browser: str, scripts: str, folder: str, *rest: str) -> int:
    pages, then = (rest[:1], rest[2:]) if "--then" in rest else (rest, ())
    Path(folder).mkdir(exist_ok=True)
    for page in map(Path, pages):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
            drawn = Path(profile, "page.html")
            drawn.write_bytes(with_renderer(page, Path(scripts).resolve()))
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            window = subprocess.Popen([*command_of(browser, Path(profile)), drawn.as_uri()], start_new_session=True, **quiet)
            try:
                copy()
                for kind, extension in [("text/html", "html"), ("UTF8_STRING", "txt")]:
                    Path(folder, f"{page.stem}.{browser}.{extension}").write_bytes(clipboard(kind))
                if then:
                    return subprocess.run(then).returncode
            finally:
                os.killpg(window.pid, signal.SIGKILL)
                window.wait()
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
