"""What the tests in a real browser share."""

import shutil

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

# ruff: noqa: E501
# The text of each label that leaves its picture or is cut short, and of each cell that leaves its panel.
CLIPPED = """() => {
  const isOutside = (inner, outer) => {
    const [a, b] = [inner, outer].map((each) => each.getBoundingClientRect());
    return a.width > 0 && (a.left < b.left - 0.5 || a.right > b.right + 0.5 || a.top < b.top - 0.5 || a.bottom > b.bottom + 0.5);
  };
  const labels = [...document.querySelectorAll("svg text")].filter((text) => isOutside(text, text.closest("svg")) || /(\\.\\.\\.|…)$/.test(text.textContent));
  const cells = [...document.querySelectorAll("th, td, h2, li, .chart svg")].filter((cell) => isOutside(cell, cell.closest("section")));
  const isTooWide = document.documentElement.scrollWidth > innerWidth;
  return [...labels, ...cells].map((each) => each.textContent).concat(isTooWide ? ["the page"] : []);
}"""
