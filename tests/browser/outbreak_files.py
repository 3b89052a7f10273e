"""A made-up school with measles and a care home with norovirus, in files as their offices keep."""

import io
from datetime import date

from openpyxl import Workbook

FIRST_NAMES = ("Ana", "Ben", "Cléo", "Dev", "Eli", "Fay", "Gus", "Hana", "Ivo", "Juno")
STEMS = ("Alder", "Birch", "Cedar", "Elm", "Hazel", "Larch", "Maple", "Rowan", "Thorn", "Yew")
ENDINGS = ("by", "field", "ford", "ley", "wick", "worth")
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

PUPILS = 240
# Pupils by their row. The case and her brother are of one household, in different classes.
CASE, BROTHER, AT_RISK = 2, 122, 31
NAMESAKES = (50, 200)
UNVACCINATED = (CASE, BROTHER, 17, 44, 71, 98, 125, 152, 179, 206)
NO_RECORD = (23, 83, 143, 203)
ONE_DOSE = (9, 69, 129, 189, 219)
WINGS = ("Ash", "Birch", "Cedar")


def first_and_last(row):
    if row == BROTHER:
        return "Otto", first_and_last(CASE)[1]
    row = NAMESAKES[0] if row in NAMESAKES else row
    return FIRST_NAMES[row % 10], STEMS[row // 10 % 10] + ENDINGS[row // 100]


def name_of(row):
    return " ".join(first_and_last(row))


def school_export(also_vaccinated=()):
    """From the student information system: a title, numbers and names, and a column a dose."""
    rows = []
    for row in range(PUPILS):
        first, last = first_and_last(row)
        grade = 1 + row // 48
        born = date(2020 - grade, 1 + row % 12, 13 + row % 15)
        doses = [born.replace(year=born.year + 1), born.replace(year=born.year + 5)]
        if row in UNVACCINATED:
            doses = [date(2026, 11, 10) if row in also_vaccinated else "Declined", None]
        elif row in NO_RECORD or row in ONE_DOSE:
            doses = [doses[0], None] if row in ONE_DOSE else [None, None]
        household = f"H{CASE if row == BROTHER else row:04}"
        alert = "Immunosuppressed" if row == AT_RISK else None
        homeroom = f"{grade}{'AB'[row // 24 % 2]}"
        rows.append([40100 + row, last, first, grade, homeroom, household, born, *doses, alert])
    headings = ["Student ID", "Last Name", "First Name", "Grade", "Homeroom", "Household ID", "DOB"]
    title = [["Hill School: immunization roster"], ["Printed 11/10/2026"], []]
    sheet = [*title, [*headings, "MMR 1", "MMR 2", "High risk"], *rows]
    return _workbook("Hill School.xlsx", {"Students": sheet})


def measles_log():
    """The nurse's own, by name and without its accent."""
    first, last = first_and_last(CASE)
    text = (
        "Student,Homeroom,Symptom onset,Rash onset,Last day attended\r\n"
        f'"{last}, {first.replace("é", "e")}",1A,"Nov 6, 2026","Nov 9, 2026","Nov 6, 2026"\r\n'
    )
    return {"name": "measles log.csv", "mimeType": "text/csv", "buffer": text.encode("utf-8-sig")}


def resident(row):
    return f"{('Edith', 'Frank', 'Mabel', 'Stan', 'Vera', 'Walter')[row % 6]} {STEMS[row // 6]}ton"


def carer(row):
    return f"{('Kemi', 'Luis', 'Priya')[row % 3]} {STEMS[row // 3]}son"


def home_register():
    """A sheet of residents, and one of staff, some of whom work in several wings or in none."""
    residents = [[resident(row), WINGS[row // 16], 1 + row] for row in range(48)]
    posts = [*WINGS * 5, "Ash/Birch", "All", "All", "All", "Kitchen", "Kitchen"]
    staff = [
        [carer(row), "Cook" if post == "Kitchen" else "Care assistant", post]
        for row, post in enumerate(posts)
    ]
    sheets = {
        "Residents": [["Name", "Wing", "Room"], *residents],
        "Staff": [["Name", "Job title", "Wing"], *staff],
    }
    return _workbook("Elm House.xlsx", sheets)


def norovirus_log():
    """As the health protection team's form has it, with the day first."""
    rows = [
        (resident(0), "Resident", "13/11/2026", "D&V", "14/11/2026"),
        (resident(3), "Resident", "14/11/2026", "Vomiting", "16/11/2026"),
        (resident(7), "Resident", "15/11/2026", "D&V", ""),
        (resident(20), "Resident", "16/11/2026", "Diarrhoea", ""),
        (carer(0), "Staff", "13/11/2026", "D&V", "ongoing"),
        (carer(16), "Staff", "15/11/2026", "Vomiting", "16/11/2026"),
    ]
    headings = ("Name", "Resident/Staff", "Date of onset", "Symptoms", "Date symptoms ended")
    text = "\r\n".join(map(",".join, [headings, *rows]))
    return {"name": "D&V log.csv", "mimeType": "text/csv", "buffer": text.encode("cp1252")}


def _workbook(name, sheets):
    book, data = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return {"name": name, "mimeType": XLSX, "buffer": data.getvalue()}
