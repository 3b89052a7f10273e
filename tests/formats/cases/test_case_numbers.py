"""A case's running number must not be taken for the id of someone who is well."""

import pytest


@pytest.fixture(scope="module")
def numbered(read):
    rows = "".join(f"{n},Pupil {n},{'4A' if n <= 10 else '4B'}\n" for n in range(1, 21))
    return read(f"ID,Name,Class\n{rows}")


def listed(heading, *columns):
    rows = zip(("1", "2", "3"), *columns, ("2025-03-10", "2025-03-11", "2025-03-13"), strict=True)
    return "\n".join([f"{heading},Onset", *map(",".join, rows)])


NAMES = ("Ann Lee", "Bo Ray", "Cy Fox")


@pytest.mark.parametrize(
    "text",
    [
        listed("Case no,Name", NAMES),
        listed("Case no,Name,Class", NAMES, ("4A", "4A", "4A")),
        listed("No."),
        listed("ID,Name", NAMES),
        listed("Pupil ID,Class", ("4A", "4B", "4B")),
        "Case number,Name,Onset\n1,Ann Lee,2025-03-10\n",
        "Case,Onset\n2,2025-03-10\n1,2025-03-11\n",
    ],
)
def test_a_case_number_is_not_matched(text, cases, numbered):
    found = cases(text, numbered)
    assert found.counted == len(text.strip().splitlines()) - 1
    assert {case.id for case in found.cases}.isdisjoint(numbered.ids)
    assert "taken to number the cases" in " ".join(found.notes)


def test_the_id_beside_a_case_number_is_matched(rows, numbered):
    found = rows(listed("Case no,Pupil ID", ("17", "4", "9")), numbered)
    assert [row[0] for row in found] == ["17", "4", "9"]


@pytest.mark.parametrize("text", [listed("id"), listed("ID,Name,Class", NAMES, ("4A",) * 3)])
def test_ids_that_happen_to_count_up_are_matched(text, cases, asked, numbered):
    found = cases(text, numbered)
    assert [case.id for case in found.cases] == ["1", "2", "3"]
    assert ("counts up from 1" in asked(text, numbered)) == ("Class" not in text)


def test_the_option_settles_it(rows, numbered):
    found = rows(listed("Case no,Name", NAMES), numbered, id_column="Case no")
    assert [row[0] for row in found] == ["1", "2", "3"]
