"""A mapping can be corrected, saved and used again, and it accounts for every row."""

import json
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core import read_cases, read_network
from plci_core.base.errors import PlciError
from plci_core.formats import (
    CaseOptions,
    Mapping,
    ReadOptions,
    Review,
    SourceFile,
    cases_of_people,
    read_case_files,
    read_files,
)
from plci_core.formats.mapping import TableMapping
from plci_core.formats.roles import MEANINGS, SETTINGS, SHAPES

PUPILS = (
    "Pupil no,First name,Surname,Class,MMR,Status\n101,Ann,Lee,4A,yes,Active\n"
    "102,Bo,Ray,4A,no,Active\n103,Cy,Fox,4B,soon,Active\n104,Di,Orr,4B,yes,Left\n"
    "101,Ann,Lee,4A,yes,Active\n"
)
CASES = "Name,Onset,Status\nAnn Lee,13/03/2025,Confirmed\nBo Ray,14/03/2025,Not a case\n"


def people(text, review, name="pupils.csv"):
    return read_files([SourceFile(name, text.encode())], ReadOptions(), review).network


def cases(text, review):
    return read_case_files([SourceFile("cases.csv", text.encode())], CaseOptions(), None, review)


def immune(network):
    return network.ids[network.immune].tolist()


def test_the_account_names_every_row():
    people(f"Hill School\n\n{PUPILS}", review := Review())
    account = review.tables[0].account
    assert str(account) == "6 rows: 3 people, 1 repeat, 1 who has left, 1 title, total or caption"
    assert [part.rows.tolist() for part in account.parts] == [[4, 5, 6], [8], [7], [1]]


def test_an_unknown_value_is_asked_about_and_each_choice_settles_it():
    review = Review()
    assert immune(people(PUPILS, review)) == ["101"]
    (question,) = review.questions
    assert (question.file, question.column, question.assumed) == ("pupils.csv", "MMR", "unknown")
    for choice in question.choices:
        network = people(PUPILS, answered := Review(answers=choice.answers, strict=True))
        answered.finish()
        is_protective = choice.label not in ("unknown", "no dose", "1 dose")
        assert ("103" in immune(network)) == is_protective


def test_strict_refuses_what_is_open_and_nothing_else():
    with pytest.raises(PlciError, match=r"(?s)nothing may be assumed.*'soon'.*--answer"):
        people(PUPILS, Review(strict=True))
    assert people(PUPILS.replace("soon", "no"), Review(strict=True)).people == 3


def test_tomorrows_table_is_read_as_todays_and_only_new_values_are_asked_about():
    people(PUPILS, today := Review(answers=["MMR:soon=vaccinated", "Status=unused"]))
    stored = Mapping.from_dict(json.loads(today.mapping.to_bytes()))
    rows = [line.split(",") for line in f"{PUPILS}105,Ed,Wu,4B,later,Active".splitlines()]
    reordered = "\n".join(",".join(row[::-1]) for row in rows)
    network = people(reordered, tomorrow := Review(stored), "other name.csv")
    assert (network.people, immune(network)) == (5, ["101", "103", "104"])
    assert [one.question for one in tomorrow.questions] == [
        "What does 'later' mean in column 'MMR' (1 row)?"
    ]


def test_a_mapping_is_not_forced_on_a_table_with_other_headings():
    people(PUPILS, today := Review(answers=["Surname=community"]))
    network = people("Name,Class\nAnn Lee,4A\nBo Ray,4B\n", other := Review(today.mapping))
    assert network.community_names == ("4A", "4B") and not other.tables[0].remembered


def test_an_onset_column_that_was_turned_off_stays_off():
    files = [SourceFile("a.csv", b"Name,Class,Onset\nAnn Lee,4A,2025-03-13\nBo Ray,4A,\n")]

    def own_cases(review):
        network = read_files(files, ReadOptions(), review).network
        return cases_of_people(files, ReadOptions(), CaseOptions(), network, review)

    assert own_cases(Review()).counted == 1
    assert own_cases(today := Review(answers=["Onset=unused"])) is None
    assert own_cases(Review(today.mapping)) is None


def test_a_table_in_an_unknown_language_is_read_by_setting_roles():
    text = "Lista\nEtunimi;Sukunimi;Luokka;Rokotettu\nAnn;Lee;4A;kyllä\nBo;Lee;4B;ei\nAnn;Wu;4B;ei"
    answers = [
        "header row=2", "shape=people", "Etunimi+Sukunimi=id", "Luokka=community",
        "Rokotettu=immunity", "Rokotettu=+against measles", "Rokotettu:kyllä=2 doses",
        "Rokotettu:ei=no dose",
    ]  # fmt: skip
    network = people(text, Review(answers=answers, strict=True))
    assert (network.ids.tolist(), immune(network)) == (["Ann Lee", "Ann Wu", "Bo Lee"], ["Ann Lee"])
    assert network.record_of(0).immunisations[0].against == ("measles",)


def test_python_takes_the_same_keywords_and_the_first_mapping_still_opens(tmp_path):
    pupils, listed, saved = (tmp_path / name for name in ("p.csv", "c.csv", "saved.json"))
    pupils.write_text(PUPILS)
    listed.write_text(CASES)
    assert "What does 'soon' mean" in read_network(pupils).notes[-1]
    read_network(pupils, answer=["MMR:soon=vaccinated"], save_mapping=saved)
    for mapping in (saved, Path(__file__).parents[1] / "samples" / "mapping-v1.json"):
        assert immune(read_network(pupils, mapping=mapping, strict=True)) == ["101", "103"]
    assert read_cases(listed, mapping=mapping).counted == 2
    assert read_cases(listed).counted == 1
    with pytest.raises(PlciError, match="'Shoe=id' fits no table"):
        read_network(pupils, answer="Shoe=id")


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"shape": "pie"}, "shape 'pie' must be one of"),
        ({"roles": {"onset": ["MMR"]}}, "role 'onset' must be one of"),
        ({"values": {"MMR": {"yes": "sure"}}}, "meaning 'sure' must be one of"),
        ({"settings": {"interval": "year"}}, "interval 'year' must be one of"),
    ],
)
def test_a_wrongly_edited_mapping_is_refused(change, named):
    people(PUPILS, review := Review())
    document = review.mapping.to_dict()
    document["tables"][0] |= change
    with pytest.raises(PlciError, match=f"m.json.*{named}"):
        Mapping.read(SourceFile("m.json", json.dumps(document).encode()))


HEADINGS = ("Alpha", "Beta", "Gamma", "Delta")
COLUMNS = [
    ["Ann Lee", "Bo Ray", "Cy Fox", "Di Orr", ""], ["4A", "4B"], ["1", "2", "3", "0"],
    ["2025-03-13", "2025-03-14", "2025-03-17", ""], ["yes", "no", ""], ["2025-03-15", "2025-03-16"],
    ["a;b", "Total", "NA", "0.5", "-1", "x"],
]  # fmt: skip


@st.composite
def mapped_tables(draw, shape):
    size = draw(st.integers(1, 6))
    kinds = [draw(st.sampled_from(COLUMNS)) for _ in HEADINGS]
    columns = [draw(st.lists(st.sampled_from(one), min_size=size, max_size=size)) for one in kinds]
    roles, values = {}, {}
    for heading, cells in zip(HEADINGS, columns, strict=True):
        role = draw(st.sampled_from((*SHAPES[shape].roles, "unused")))
        roles[role] = (*roles.get(role, ()), heading)
        if role in MEANINGS:
            values[heading] = {
                cell: draw(st.sampled_from(MEANINGS[role])) for cell in sorted(set(cells))
            }
    names = draw(
        st.sets(st.sampled_from([name for name in SETTINGS if SETTINGS[name]]), max_size=2)
    )
    chosen = {name: draw(st.sampled_from(SETTINGS[name])) for name in sorted(names)}
    rows = [HEADINGS, *zip(*columns, strict=True)]
    mapping = TableMapping("table", shape, 1, HEADINGS, roles, values, chosen)
    return "\n".join(map(",".join, rows)), Mapping((mapping,))


@pytest.mark.parametrize("purpose", ["network", "cases"])
def test_any_table_under_any_mapping_is_accounted_for_row_by_row(purpose):
    shapes = [name for name, shape in SHAPES.items() if shape.purpose == purpose]
    outcomes = Counter()

    @settings(max_examples=400)
    @given(st.sampled_from(shapes).flatmap(mapped_tables))
    def check(drawn):
        text, review = drawn[0], Review(drawn[1])
        try:
            (people if purpose == "network" else cases)(text, review)
        except PlciError:
            return
        (table,) = review.tables
        outcomes[table.shape] += 1
        filled = [at for at, line in enumerate(text.split("\n"), 1) if line.strip(",")]
        accounted = [row for part in table.account.parts for row in part.rows.tolist()]
        assert sorted({*accounted, table.sheet.header_row} - {0}) == filled
        assert len(accounted) == len(set(accounted))

    check()
    assert outcomes.total() > 40 and len(outcomes) > 1


UNKNOWN_WORDS = st.text("bcfgjkqvwxz", min_size=5, max_size=9)
ANSWERS = st.sampled_from(
    ["yes no", "Y N", "1 0", "TRUE FALSE", "x -", "2 0", "Vaccinated Exempt", "Confirmed Negative",
     "POS NEG", "Ill Well", "Checked Unchecked", "2020-01-05 -", "Active Left"]
)  # fmt: skip


@given(UNKNOWN_WORDS, ANSWERS, st.lists(st.integers(0, 1), min_size=3, max_size=12), st.booleans())
def test_under_an_unknown_word_nobody_is_immune_and_no_case_is_dropped(word, pair, picks, first):
    def table(heading, cell):
        rows = [["Name", heading, word]]
        rows += [[f"Kid {at} Lee", cell(at), pair.split()[one]] for at, one in enumerate(picks)]
        return "\n".join(",".join(row[::-1] if first else row) for row in rows)

    network = people(table("Class", lambda at: f"{at % 2 + 1}A"), Review())
    assert (network.people, immune(network)) == (len(picks), [])
    assert cases(table("Onset", lambda at: f"2025-03-{at + 10}"), Review()).counted == len(picks)
