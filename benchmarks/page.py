#!/usr/bin/env python3
"""Times the local page in Chromium: a large table's first rows, and scrolling through it.

The server is new, so its start-up compilation is part of the time to the first rows.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from courses import PUTBACK

FIRST_ROWS = """new Promise(done => {
  const chooser = document.querySelector('#chooser');
  let start;
  chooser.addEventListener('change', () => { start = performance.now(); }, true);
  (function look() {
    if (document.querySelector('.cell:not(.loading)')) done(performance.now() - start);
    else requestAnimationFrame(look);
  })();
})"""

# Scrolls ten rows in each frame, then jumps about as a dragged scroll bar does.
SCROLL = """(async () => {
  const grid = document.querySelector('#cells');
  const frame = () => new Promise(requestAnimationFrame);
  const loading = () => document.querySelector('.cell.loading');
  const frames = [], jumps = [];
  let blank = 0;
  for (let i = 0, last = await frame(); i < 600; i++) {
    grid.scrollTop += 280;
    const now = await frame();
    frames.push(now - last);
    last = now;
    if (loading()) blank++;
  }
  for (let i = 1; i <= 20; i++) {
    const start = performance.now();
    grid.scrollTop = (i * 0.618 % 1) * grid.scrollHeight;
    do await frame(); while (loading());
    jumps.push(performance.now() - start);
  }
  return { frames, jumps, blank };
})()"""


class Tab:
    """Headless Chromium, driven over the pipes of its DevTools protocol."""

    def __init__(self, profile: Path) -> None:
        theirs_in, ours_out = os.pipe()
        ours_in, theirs_out = os.pipe()
        program = os.environ.get("PUTBACK_BROWSER", "chromium")
        flags = ["--headless", "--remote-debugging-pipe", "--disable-background-networking", "--window-size=1440,900"]
        flags += [f"--user-data-dir={profile}"] + (["--no-sandbox"] if os.geteuid() == 0 else [])
        # Chromium expects the pipes as descriptors 3 and 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *flags],
            stdin=theirs_in, stdout=theirs_out, stderr=subprocess.DEVNULL)
        self.out, self.answers = os.fdopen(ours_out, "wb", 0), os.fdopen(ours_in, "rb")
        self.calls, self.session = 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def send(self, method: str, **parameters: object) -> int:
        self.calls += 1
        self.out.write(json.dumps({"id": self.calls, "method": method, "params": parameters, **self.session}).encode() + b"\0")
        return self.calls

    def answer(self, number: int) -> dict:
        while True:
            message = json.loads(b"".join(iter(lambda: self.answers.read(1), b"\0")))
            if message.get("id") == number:
                return message["result"]

    def call(self, method: str, **parameters: object) -> dict:
        return self.answer(self.send(method, **parameters))

    def start(self, script: str) -> int:
        return self.send("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)

    def value(self, number: int) -> object:
        return self.answer(number)["result"].get("value")


def write_table(path: Path, rows: int, columns: int) -> None:
    """Correlated numbers, with every fifth column as labels and a tenth of the cells blank."""
    random = np.random.default_rng(0)
    numbers = random.normal(size=(rows, 4)) @ random.normal(size=(4, columns)) + random.normal(size=(rows, columns))
    cells = np.round(50 + 10 * numbers, 2).astype("U8")
    cells[:, ::5] = np.array(["north", "east", "south", "west"])[np.digitize(numbers[:, ::5], [-1, 0, 1])]
    cells[random.random(cells.shape) < 0.1] = ""
    lines = [[f"x{j + 1}" for j in range(columns)]] + cells.tolist()
    path.write_text("".join(",".join(line) + "\n" for line in lines))


def measure(tab: Tab, address: str, table: Path) -> None:
    tab.call("Page.setInterceptFileChooserDialog", enabled=True)
    tab.call("Page.navigate", url=address)
    while not tab.value(tab.start("Boolean(document.querySelector('#file'))")):
        time.sleep(0.1)
    tab.call("Runtime.evaluate", expression="document.querySelector('#file').click()", userGesture=True)
    chooser = tab.call("Runtime.evaluate", expression="document.querySelector('#chooser')")["result"]["objectId"]
    first = tab.start(FIRST_ROWS)
    tab.send("DOM.setFileInputFiles", files=[str(table)], objectId=chooser)
    print(f"first rows after {tab.value(first) / 1000:.2f} s")
    scroll = tab.value(tab.start(SCROLL))
    frames, jumps = scroll["frames"], scroll["jumps"]
    print(f"frames while scrolling: median {np.median(frames):.0f} ms, 99% within {np.percentile(frames, 99):.0f} ms, "
          f"longest {max(frames):.0f} ms; {scroll['blank']} of {len(frames)} lacked some cells")
    print(f"rows after a jump: median {np.median(jumps):.0f} ms, longest {max(jumps):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=200_000)
    parser.add_argument("--columns", type=int, default=30)
    parser.add_argument("--putback", default=PUTBACK, help="the launcher to run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        table = Path(folder, "table.csv")
        write_table(table, options.rows, options.columns)
        print(f"{options.rows:,} x {options.columns}, {table.stat().st_size / 1e6:.0f} MB")
        server = subprocess.Popen([options.putback, "serve", "--no-browser", "-q"], stdout=subprocess.PIPE, text=True)
        tab = Tab(Path(folder, "profile"))
        try:
            measure(tab, server.stdout.readline().strip(), table)
        finally:
            for process in (tab.process, server):
                process.terminate()
                process.wait()


if __name__ == "__main__":
    main()
