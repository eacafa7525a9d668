import io
import re

import openpyxl
import pytest
from openpyxl.styles import Font

from alerts.committee.files import office_habits, roster, stations
from alerts.officials.models import Official
from alerts.refusals import BadInput
from alerts.web import site

HEADINGS = ["Name", "Agency", "Role", "Phone", "E-mail"]


def person(name, role="police"):
    return [f"{name} Example", "Example Police Department", role, "318-555-0121", f"{name.lower()}@example.org"]


def as_csv(*rows):
    return "\n".join(";".join(row) for row in rows).encode()


def read(content):
    table = roster.read(content, site.plan())
    return list(table.rows.values()), " ".join(table.notes)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in [HEADINGS, *rows]:
            sheet.append(row)
    return book


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_those_who_are_hidden_struck_out_or_not_there_are_left_out_with_a_note():
    vacant = ["Vacant", "Example Police Department", "police"]
    book = workbook(
        North=[["TROOP A"], person("Ann"), person("Hid"), person("Gone"), vacant],
        South=[person("Bea")],
        Former=[person("Old")],
    )
    book["North"].row_dimensions[4].hidden = True
    book["North"]["A5"].font = Font(strike=True)
    rows, notes = read(saved(book))

    assert [row["name"] for row in rows] == ["Ann Example", "Bea Example"]
    assert all(words in notes for words in ("Hid Example", "Gone Example", "TROOP A", "vacant", '"Former"'))


def test_a_fault_on_one_of_several_sheets_names_its_sheet():
    with pytest.raises(BadInput, match='Row 2 of "South": There is no role'):
        read(saved(workbook(North=[person("Ann")], South=[person("Bea", "cook")])))


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Example, Pat", "Pat Example"),
        ("MCSAMPLE, LEE JR.", "Lee McSample Jr."),
        ("de la Example, Ana M.", "Ana M. de la Example"),
        ("Pat Example, Jr.", "Pat Example, Jr."),
        ("Pat Example, Chief", "Pat Example, Chief"),
    ],
)
def test_a_name_is_put_as_it_is_said(typed, said):
    assert office_habits.first_name_first(typed) == said


def test_an_address_book_gives_its_company_its_job_title_and_a_number_that_is_answered():
    headings = ["Title", "Name", "Company", "Department", "Job Title", "Role", "Work Phone", "Mobile", "E-mail"]
    row = [
        "Mr.",
        "Pat Example",
        "Example Police Department",
        "Patrol",
        "Chief",
        "Sheriff",
        "",
        "318-555-0199",
        "p@example.org",
    ]
    (found,), notes = read(as_csv(headings, row))
    assert [found[key] for key in ("agency", "title", "role", "phone")] == [row[2], "Chief", "police", "+13185550199"]
    assert '"Sheriff" was read as Local commanding officer' in notes


def test_a_column_of_dates_is_read_one_way_or_refused():
    def terms(*days):
        people = ([*person(name), day] for name, day in zip(("Ann", "Bea"), days, strict=True))
        return [row["last_day"] for row in read(as_csv([*HEADINGS, "Term ends"], *people))[0]]

    assert terms("03/12/2028", "30/06/2028") == ["2028-12-03", "2028-06-30"]
    assert terms("03/12/2028", "06/30/2028") == ["2028-03-12", "2028-06-30"]
    with pytest.raises(BadInput, match="one way"):
        terms("06/30/2028", "30/06/2028")


def test_columns_and_roles_can_be_matched_up_with_no_second_upload(desk, admin):
    page = desk.upload(
        admin, "/officials/import/", as_csv(["Who", "Agency", "Role", "Phone", "E-mail"], person("Ann", "Watch boss"))
    )
    assert (page.status_code, "no column for Name" in page.text) == (400, True)
    fields = {"kept_file": page.context["kept_file"], **{each.field: each.chosen for each in page.context["choices"]}}
    page = admin.post("/officials/import/", fields | {"column:name": "Who"})
    assert 'name="role:Watch boss"' in page.text
    page = admin.post("/officials/import/", fields | {"column:name": "Who", "role:Watch boss": "police"})
    desk.submit(admin, "/officials/import/", {"terms": page.context["terms"]})
    assert Official.objects.get(name="Ann Example").appointments.get().role == "police"


def test_limits_are_kept_before_any_preview(desk, admin):
    wide = desk.upload(admin, "/mailing-lists/media/import/", as_csv(["E-mail", *"x" * 100], ["a@example.org"]))
    long = desk.upload(
        admin, "/mailing-lists/media/import/", as_csv(["E-mail"], *([f"a{n}@example.org"] for n in range(6001)))
    )
    assert [re.search("more than 100 columns|Split the file", each.text) is not None for each in (wide, long)] == [
        True,
        True,
    ]


@pytest.mark.parametrize(("typed", "meant"), [("1,340", "1340"), ("102,5 MHz", "102.5")])
def test_a_comma_in_a_frequency_is_read_as_meant(typed, meant):
    assert stations.read(as_csv(["Call sign", "Frequency"], ["KXMP", typed]), site.plan()).rows[2]["frequency"] == meant
