"""A 2-mile shelter order, from a template to phones, through a wider update to the all-clear."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import DESK, PHONE, inspect, press
from tests.support.driver import wait_for


def approve(approver, official, button):
    approver.get_by_label("Code that they read to you").fill(official.locator("#callback-code").inner_text())
    press(approver, "Confirm the call-back")
    expect(approver.get_by_role("button", name=button)).to_be_enabled()


@pytest.mark.parametrize("size", [DESK, pytest.param(PHONE, marks=pytest.mark.slow)], ids=["desk", "phone"])
def test_a_shelter_order_takes_one_screen_for_each_person(desks, size):
    def look(page, name):
        if size == DESK:  # That looks at both widths.
            inspect(page, f"leak-{name}")

    official, approver = (desks.playing(role, viewport=size) for role in ("official", "approver"))
    official.get_by_role("link", name="Chemical release").click()
    official.get_by_label("Town, ZIP code or coordinates").fill("geismar")
    official.get_by_label("Radius in miles").fill("2")
    expect(official.locator("#preview")).to_contain_text("On phones: about 3,400 people")
    expect(official.locator("#drawing-map")).to_contain_text("Geismar")
    look(official, "compose")
    press(official, "Submit for call-back")

    approver.goto(official.url)
    approve(approver, official, "Send to about 3,400 people near Geismar")
    look(approver, "decision")
    press(approver, "Send to about 3,400 people near Geismar")
    phones = desks.stranger("/demo/phones/")
    shows(phones, "GOHSEP: Chemical leak within 2 miles of Geismar. Go indoors now.")
    public = desks.stranger(
        approver.get_by_role("link", name="Public page", exact=True).get_attribute("href"), viewport=size
    )
    expect(public.get_by_text("Go indoors now")).to_be_in_viewport()
    look(public, "public")

    official.get_by_role("link", name="Write an update").click()
    official.get_by_label("Radius in miles").fill("4")
    press(official, "Submit for call-back")
    approve(approver, official, "Send the update to about")
    expect(approver.get_by_text("Phones in the added area have not had this alert")).to_be_visible()
    press(approver, "Send the update to about")
    shows(phones, "Chemical leak within 4 miles of Geismar")

    expect(approver.get_by_role("button", name="It was false")).to_be_hidden()
    look(approver, "live")
    press(approver, "It is safe: send the all-clear")
    shows(phones, "ALL CLEAR within 4 miles of Geismar. The chemical leak is over.")
    public.get_by_role("link", name="Español").click()
    expect(public.get_by_role("heading", level=1)).to_have_text("Fin de la alerta")
    look(public, "public-over")
    public.get_by_role("link", name="Todas las alertas").click()
    look(public, "public-list")


def shows(phones, words):
    newest = phones.locator("main section:first-of-type")
    wait_for(lambda: phones.reload() and words in "".join(newest.all_inner_texts()))


def test_a_polygon_is_drawn_on_the_map_and_a_hazard_fills_in_the_rest(desks):
    official = desks.playing("official")
    official.goto("/drills/alerts/new/")
    official.get_by_label("Hazard", exact=True).fill("levee failure")
    official.get_by_label("Town, ZIP code or coordinates").fill("70601")
    expect(official.get_by_label("Action", exact=True)).to_have_value("Move to high ground now")
    expect(official.get_by_label("Kind of alert")).to_have_value("EVI")
    expect(official.locator("#map-state")).to_have_attribute("data-center", re.compile("-93"))
    official.get_by_role("link", name="Draw a polygon").click()
    official.locator("#drawing-map").scroll_into_view_if_needed()
    corner = official.locator("#drawing-map").bounding_box()
    for x, y in ((260, 150), (420, 160), (340, 240), (260, 150)):
        official.mouse.move(corner["x"] + x, corner["y"] + y, steps=3)
        official.mouse.click(corner["x"] + x, corner["y"] + y, delay=60)
        official.wait_for_timeout(300)
    expect(official.locator("#shapes")).to_contain_text("Polygon of")
    expect(official.locator("#preview")).to_contain_text("Levee failure near Lake Charles. Move to high ground now.")
    press(official, "Take off")
    expect(official.locator("#shapes")).not_to_contain_text("Polygon of")
    official.goto("/alerts/saved/")
    inspect(official, "saved")
