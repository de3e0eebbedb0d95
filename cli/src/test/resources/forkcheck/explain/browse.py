"""Usage: browse.py CHROMIUM PAGE. Steps through an explanation and prints what it saw as JSON."""

import json
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=sys.argv[1], args=["--disable-quic"])
    page = browser.new_page(viewport={"width": 420, "height": 800})
    requests, complaints, steps = [], [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(Path(sys.argv[2]).as_uri())
    card = page.locator("#states .card").first
    for _ in range(5):
        link = card.locator("li a").last
        wanted = link.get_attribute("href")
        link.click()
        card = page.locator(".card:target")
        box = card.bounding_box()
        steps.append(wanted == "#" + card.get_attribute("id") and 0 <= box["y"] < 800)

    def style(selector, name):
        return page.locator(selector).first.evaluate(f"e => getComputedStyle(e).{name}")

    kinds = ["attacker.visible", "defender.visible", "withheld", "defender:not(.visible)"]
    seen = {
        "title": page.locator("h1").inner_text(),
        "summary": page.locator("#summary").inner_text(),
        "steps": steps,
        "requests": len(requests),
        "complaints": complaints,
        "foreign": page.locator("script, img").count(),
        "cards": page.locator("#states .card").count(),
        "drawn": page.locator("#states .card svg").count(),
        "fills": len({style(f"#states .block.{kind} rect", "fill") for kind in kinds}),
        "backgrounds": len(
            {style(c, "backgroundColor") for c in (".departs", ".card:not(.departs)")}
        ),
        "overflows": page.evaluate("document.documentElement.scrollWidth > innerWidth"),
    }
    print(json.dumps(seen))
