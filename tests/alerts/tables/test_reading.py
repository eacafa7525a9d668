import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts.refusals import BadInput
from alerts.tables import cells, reading, writing
from alerts.tables.headings import Column

COLUMNS = [Column("name", "Name", required=True), Column("phone", "Phone", clues="phone", required=True)]
ROWS = [{"name": "Example, Pat", "phone": "2255550100"}, {"name": "Kim", "phone": "2255550101"}]
NAMES = "José|Renée Thériot|Muñoz|O’Neal|Sheriff’s Office|García|Émile|André|François|Müller|JOSÉ|Zoë|Côté|Ángel|A – B"
NAMES += "|Gómez|Raúl|Núñez|Díaz|Deputies’ Union|“Buddy” Lee|Søren|Hébert"


def read(content):
    return list(reading.read(content, COLUMNS).rows.values())


def workbook(*sheets, active=0):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.active = active
    book.save(file := io.BytesIO())
    return file.getvalue()


def archive(name, content):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        zipped.writestr(name, content)
    return file.getvalue()


@given(
    encoding=st.sampled_from(
        ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
    ),
    separator=st.sampled_from(",;\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    declared=st.booleans(),
    above=st.sampled_from([[], [["Phone list; by name, 2026"], []], [[], ["", ""]]]),
    below=st.sampled_from([[], [[], ["Total: 2"]], [["NAME ", "", "Phone"]]]),
    margin=st.sampled_from([[], [""]]),
)
def test_a_table_reads_the_same_however_it_was_saved(encoding, separator, line_end, declared, above, below, margin):
    rows = [
        *above,
        ["NAME ", "", "Phone"],
        ["Example,\xa0Pat", "x", " 2255550100"],
        [],
        ["Kim", "", "'2255550101"],
        *below,
    ]
    file = io.StringIO(newline="")
    file.write(f"sep={separator}{line_end}" * declared)
    csv.writer(file, delimiter=separator, lineterminator=line_end).writerows(margin + row for row in rows)
    assert read(file.getvalue().encode(encoding)) == ROWS


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
def test_old_code_pages_are_told_apart_by_a_single_name(encoding, line_end):
    found = [read(f"Name,Phone{line_end}{name},1".encode(encoding))[0]["name"] for name in NAMES.split("|")]
    assert found == NAMES.split("|")


def test_rows_pasted_from_files_of_two_encodings_are_both_read():
    assert [row["name"] for row in read("Name,Phone\nJosé,1\n".encode() + "René,2".encode("cp1252"))] == [
        "José",
        "René",
    ]


def test_a_damaged_letter_is_a_fault_in_its_row():
    table = reading.read("Name,Phone\nJosé".encode() + b"\xff,1", COLUMNS)
    with pytest.raises(BadInput, match=r"Row 2: A letter of .* was lost"):
        reading.each_row(table.rows.items(), lambda _, row: row)


def test_a_workbook_is_searched_for_the_sheet_with_the_headings():
    table = [["Roster"], [], [None, "Phone", "Name"], [None, 2255550100, "Example, Pat"], [None, 2255550101.0, "Kim"]]
    assert read(workbook([["Read me"]], [["Name", "Phone"]], table)) == ROWS


def test_what_was_guessed_or_left_out_is_noted():
    sheet = [["Name", "Night phone", "Shoe size"], ["Kim", 1], ["Printed on Monday"]]
    notes = " ".join(reading.read(workbook(sheet, sheet, active=1), COLUMNS).notes)
    for words in (
        'sheets were read: "Sheet1" and',
        '"Night phone" was read as Phone',
        '"Shoe size"',
        "Row 3 was taken",
    ):
        assert words in notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \r\n", "empty"),
        (b"Name,Phone\n", "nothing under the headings"),
        (b"Kim,1\n", "No row of headings"),
        (b"Name,Shoe size\nKim,1\n", "no column for Phone"),
        (b"Name,Phone,phone\nKim,1,2", "two columns for Phone"),
        (b'Name,Phone,Notes\nKim,1,"oops\nPat,2,\n', "Row 2 has a quotation mark"),
        (b"Name,Phone\n" + b"a,1\n" * 20_001, "more than 20,000 rows"),
        (b" " * (reading.LARGEST_FILE_BYTES + 1), "larger than 10 MB"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Excel file"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"<html><table>", "web page"),
        ("Name,Phone\nИванов,1".encode("cp1251"), "CSV UTF-8"),
        (archive("content.xml", ""), "not an Excel workbook"),
        (archive("xl/workbook.xml", bytes(41 * 2**20)), "unpacks to more than 40 MB"),
        (workbook([["Name"]])[:-100], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_is_refused_with_its_cause(content, cause):
    with pytest.raises(BadInput, match=cause):
        read(content)


@given(st.sampled_from([b"", b"Name,Phone\n", b"PK\x03\x04", b"\xff\xfe"]), st.binary(max_size=60))
def test_any_bytes_give_rows_or_a_refusal(start, rest):
    try:
        assert read(start + rest)
    except BadInput as refusal:
        message = str(refusal)
    else:
        return
    assert message.endswith(".")


@given(st.text("=+-@'\"(1a ,;\t\r\n\0＝", max_size=8))
def test_no_exported_cell_is_a_formula_and_each_reads_back(text):
    content = writing.to_csv([["Name", "Phone"], ["Kim", text]])
    saved = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))[1][1]
    assert not saved.lstrip().startswith(tuple("=+-@＝"))
    assert cells.read(saved) == " ".join(text.replace("\0", "").split())


def test_an_exported_workbook_holds_text_only():
    content = writing.to_xlsx([["Name", "Phone"], ["=1+1", "+12255550100"], ["Bell\a", "007"]])
    assert {cell.data_type for row in openpyxl.load_workbook(io.BytesIO(content)).active for cell in row} == {"s"}
    assert read(content) == [{"name": "=1+1", "phone": "+12255550100"}, {"name": "Bell", "phone": "007"}]
