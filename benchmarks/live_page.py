"""The page of `ravenstein serve`, in Chromium, on a warehouse with households and dwellings."""

import shutil
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
import requests
from playwright.sync_api import sync_playwright

from benchmarks.builds import PEER, one_model_build
from benchmarks.measure import BIN, Cost, Result

LEEDS = "E08000035"
# Each value is new, so that no answer comes from what the server keeps.
SLIDERS = {
    "fertility": ("total_fertility", [1.2, 1.3, 1.4, 1.5, 1.6]),
    "homes": ("dwellings", [3000, 3200, 3400, 3600, 3800]),
}
REQUESTS = 500
# It gives the seconds from the slider's release until the new charts have been painted.
RELEASE = """async ([name, value]) => {
  const slider = document.querySelector(`[name=${name}_slider]`);
  const frame = () => new Promise(requestAnimationFrame);
  slider.value = value;
  const start = performance.now();
  slider.dispatchEvent(new Event("change"));
  while (document.querySelector("main").ariaBusy === "true") await frame();
  await frame();
  if (document.querySelector("main .problem")) throw new Error("The plan was refused.");
  return (performance.now() - start) / 1000;
}"""


@contextmanager
def serving(scratch: Path) -> Iterator[tuple[psutil.Popen, str]]:
    command = [BIN / "ravenstein", "serve", "--port", "0", "--no-browser"]
    with psutil.Popen(command, cwd=scratch, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def answer_to(address: str, births: float) -> Any:
    plan = {"name": "Plan", "levers": [{"key": "total_fertility", "zone": LEEDS, "value": births}]}
    response = requests.post(f"{address}api/plans", json={"zone": LEEDS, "plans": [plan]})
    response.raise_for_status()
    return response.json()


def measure(scratch: Path) -> Iterator[Result]:
    with serving(scratch) as (server, address):
        with sync_playwright() as playwright:
            quiet = ["--disable-background-networking", "--disable-component-update"]
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
            for name, (key, values) in SLIDERS.items():
                baseline = one_model_build(scratch)
                page = browser.new_page()
                page.goto(f"{address}#zone={LEEDS}")
                page.wait_for_selector("#fan .chart svg")
                seconds = statistics.median(page.evaluate(RELEASE, [key, value]) for value in values)
                page.close()
                yield Result(f"The live page's slider of {name}", Cost(seconds), PEER, baseline, "the median of five")

        plans = [1 + number / 1000 for number in range(REQUESTS)]
        answers = []
        memory = []
        start = time.perf_counter()
        for births in plans:
            answers.append(answer_to(address, births))
            memory.append(server.memory_info().rss / 1e9)
        seconds = time.perf_counter() - start
        with ThreadPoolExecutor(10) as pool:
            together = list(pool.map(lambda births: answer_to(address, births), plans[:100:10]))
        if together != answers[:100:10]:
            raise RuntimeError("Ten requests at once did not get the answers that they got in turn.")
        note = f"{memory[0]:.3g} GB after the first. Ten at once get the same answers"
        yield Result(f"{REQUESTS} plans in turn, served", Cost(seconds, max(memory)), note=note)
