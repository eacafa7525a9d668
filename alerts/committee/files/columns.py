"""The columns that more than one kind of file has."""

from alerts.tables.headings import Column

EMAIL = Column(
    "email",
    "Email",
    "work email, official email, contact email, primary email, emails, mail, electronic mail",
    clues="email mail",
)
PHONE = Column(
    "phone",
    "Phone",
    "telephone, tel, ph, primary phone, contact phone, "
    "direct line, work phone, office phone, business phone, mobile, mobile phone, cell, cell phone",
    clues="phone telephone tel callback mobile cell",
    better="callback, callback phone, number on file, 24 hour phone, 24 hr phone, 24 hour, 24/7 phone, 24/7, 24h phone",
)
OTHER_PHONE = Column("other_phone", "Phone where that is blank", f"phone, {PHONE.synonyms}")
FIRST_NAME = Column("first_name", "First name", "first, given name, forename, fname")
LAST_NAME = Column("last_name", "Last name", "last, surname, family name, lname")


def full_name(cells: dict[str, str]) -> str:
    whole, first, last = (cells.get(key, "") for key in ("name", "first_name", "last_name"))
    if whole and (first or last.casefold() in whole.casefold()):
        return whole
    return " ".join(filter(None, [whole or first, cells.get("middle_name"), last, cells.get("suffix")]))
