"""Lists of people without contacts."""

import pytest

from plci_core.formats import ReadOptions, SourceFile, network_bytes
from plci_core.formats.reading import population_of
from plci_core.formats.review import Review

CLASSES = {
    "Ann Lee": "4A",
    "Bo Ray": "4A",
    "Cy Ito": "4A",
    "Di Fox": "4B",
    "Ed Orr": "4B",
    "Flo Ng": "4B",
}


def rows(template):
    return "".join(
        template.format(
            name=name, group=group, at=at, first=name.split()[0], last=name.split()[1], half=at % 2
        )
        + "\n"
        for at, (name, group) in enumerate(CLASSES.items(), 1)
    )


def notes(network):
    return " ".join(network.notes)


ROSTERS = {
    "name and class": "Pupil,Class\n" + rows("{name},{group}"),
    "no header": rows("{name},{group}"),
    "an office's export": "Oak School\nPrinted 1 March\n\n"
    "No.,Legal Surname,Legal Forename,Gender,Date of Birth,Reg Group,Parent phone\n"
    + rows("{at},{last},{first},F,0{at}/03/2015,{group},0712345678{at}")
    + "Total pupils: 6\n",
    "German": "Name;Vorname;Klasse;Geschlecht\n" + rows("{last};{first};{group};w"),
    "a sibling": "name,class,sibling\n"
    + rows("{name},{group},").replace("Ray,4A,", "Ray,4A,Di Fox"),
    "a number of contacts": "name,class,contacts\n" + rows("{name},{group},{at}"),
    "answers on a scale": "name,class,q1,q2\n" + rows("{name},{group},{half},{half}"),
    "side by side": "Name,Class,,Name,Class\nAnn Lee,4A,,Di Fox,4B\nBo Ray,4A,,Ed Orr,4B\n"
    "Cy Ito,4A,,Flo Ng,4B\n",
    "Finnish": "Oppilas;Luokka\n" + rows("{name};{group}"),
    "a row a class": 'class,pupils\n4A,"Ann Lee, Bo Ray, Cy Ito"\n4B,Di Fox;Ed Orr;Flo Ng\n',
    "an unknown word": "Name,Sex,Onset,Pod\n" + rows("{name},{half},2024-03-1{half},{group}"),
    "a contact who is a parent": "name,class,contact\n" + rows("{name},{group},Mrs {last}"),
    "a contact that is a number": "name,contact,class\n" + rows("{name},0171 23456{at},{group}"),
    "a stay from and to": "resident,ward,from,to\n" + rows("{name},{group},2024-03-0{at},"),
    "symptoms": "Name,Class,Fever,Cough,Ate rice,Weight\n"
    + rows("{name},{group},x,{half},y,3{at}"),
    "a column for each class": "4A,4B\nAnn Lee,Di Fox\nBo Ray,Ed Orr\nCy Ito,Flo Ng\n",
    "the class beside its first pupil": (
        "Class,Name\n4A,Ann Lee\n,Bo Ray\n,Cy Ito\n4B,Di Fox\n,Ed Orr\n,Flo Ng\n"
    ),
    "the class above its pupils": (
        "4A\nName,Age\nAnn Lee,9\nBo Ray,9\nCy Ito,8\n\n"
        "4B\nName,Age\nDi Fox,9\nEd Orr,8\nFlo Ng,9\n"
    ),
    "a file for each class": {
        "4A.csv": "Name\nAnn Lee\nBo Ray\nCy Ito\n",
        "4B.csv": "Name\nDi Fox\nEd Orr\nFlo Ng\n",
    },
}


@pytest.mark.parametrize("way", ROSTERS)
def test_every_way_of_keeping_a_roster(way, read, groups):
    roster = read(ROSTERS[way])
    assert groups(roster) == CLASSES
    assert roster.groupings == ()
    assert len(roster.contacts) and roster.contacts.made_up.all()
    assert not len(roster.links)
    assert "made up" in notes(roster)


def test_a_sheet_for_each_class(read, workbook, groups):
    sheets = {
        group: [["Name", "Sex"], *([name, "f"] for name in CLASSES if CLASSES[name] == group)]
        for group in ("4A", "4B")
    }
    book = workbook(
        **sheets,
        Holidays=[["Easter", "April"], ["Summer", "July"]],
        Summary=[["Class", "Ill"], ["4A", 1], ["4B", 0]],
    )
    assert groups(read({"school.xlsx": book})) == CLASSES


SCHOOL = (
    "id,House,family_ID,Year group,Class,Bus route,Vaccinated\n"
    "1,Red,7,4,Oak,east,yes\n2,Red,7.0,5,Elm,east,no\n3,Blue,NA,4,Oak,west,x\n4,Blue,NA,5,Elm,west,\n"
)


@pytest.mark.parametrize("contacts", [{}, {"contacts.csv": "from,to\n1,2\n"}])
def test_every_grouping_is_kept(contacts, read):
    network = read({"people.csv": SCHOOL} | contacts)
    assert (network.community_kind, network.household_column) == ("Class", "family_ID")
    assert [one.name for one in network.groupings] == [
        "House",
        "family_ID",
        "Year group",
        "Bus route",
    ]
    assert network.households.cells() == ["7", "7", "", ""]
    assert network.immune.tolist() == [True, False, True, False]


def test_options_choose_the_households_and_the_immunity(read, refusal):
    network = read(SCHOOL, household_column="bus route", immune_column="none", community_column=4)
    assert (network.community_kind, network.household_column) == ("Year group", "Bus route")
    assert not network.immune.any()
    assert read(SCHOOL, household_column="none").households is None
    assert "no column 'home'" in refusal(SCHOOL, household_column="home")


@pytest.mark.parametrize("format", ["json", "csv"])
def test_those_options_apply_to_a_saved_network(format, read, refusal):
    saved = dict([network_bytes(read(SCHOOL), format)])
    network = read(saved, household_column="house", immune_column="none")
    assert (network.household_column, network.immune.any()) == ("House", False)
    assert "no grouping 'home'" in refusal(saved, household_column="home")


@pytest.mark.parametrize(
    ("heading", "cells", "immune"),
    [
        ("immune", "1,0,1.0,NA", "ac"),
        ("Vaccinated?", "TRUE,FALSE,Y,unknown", "ac"),
        ("vaccination_status", "Fully vaccinated,Not vaccinated,Partly,unvaccinated", "a"),
        ("Unvaccinated", "yes,no,no,", "bc"),
        ("MMR doses", "2,1,0,2", "ad"),
        ("Date of vaccination", "2023-10-01,,01/10/2023,refused", "ac"),
        ("geimpft", "ja,nein,✓,-", "ac"),
    ],
)
def test_immunity_as_people_record_it(heading, cells, immune, read):
    table = "".join(
        f"{name},X,{cell}\n" for name, cell in zip("abcd", cells.split(","), strict=True)
    )
    network = read(f"name,ward,{heading}\n{table}")
    assert "".join(network.ids[network.immune]) == immune


def test_classes_and_households_may_come_in_two_tables(read):
    files = {"a.csv": "name,household\na,1\nb,1\nc,2\n", "b.csv": "name,class\na,X\nb,Y\nc,Y\n"}
    network = read(files)
    assert (network.community_names, network.households.cells()) == (("X", "Y"), ["1", "1", "2"])


def test_households_alone_are_the_communities_too(read):
    network = read("name,household\na,1\nb,1\nc,2\n")
    assert network.community_kind == network.household_column == "household"


def test_groups_named_like_classes_are_called_so(read):
    assert read("20 1 2 1A 1A\n40 2 3 1A 2B\n").noun.many == "classes"
    assert read("20 1 2 NUR NUR\n40 2 3 NUR PAT\n").noun.many == "communities"


def test_a_class_letter_belongs_to_its_year(read):
    table = "name,year,class\na,1,A\nb,1,B\nc,2,A\nd,2,B\ne,2,B\n"
    assert read(table).community_names == ("1A", "1B", "2A", "2B")
    assert read(table, community_column="class").community_names == ("A", "B")


def test_a_list_without_groups_is_one_community(read):
    roster = read("name,sex,onset\na,f,2024-03-01\nb,f,2024-03-01\nc,m,\nd,m,\n")
    assert roster.community_names == ("Everyone",)


@pytest.mark.parametrize("header", ["ward,residents", "Ort,Einwohner"])
def test_populations_are_regions_and_no_roster(header, read):
    assert read(f"{header}\nNorth,9000\nSouth,4000\n").regions.residents.tolist() == [9000, 4000]


def test_sizes_of_classes_are_enough(read):
    assert read("Class,Pupils\n4A,28\n4B,25\n").sizes.tolist() == [28, 25]


@pytest.mark.parametrize(
    ("table", "ids"),
    [
        ("class,onset\n4A,0\n4A,3\n4B,0\n", ["1", "2", "3"]),
        ("name,class,onset\nAnn,4A,0\nBo,4A,3\nAnn,4B,0\n", ["Ann", "Bo", "Ann (2)"]),
        ("class,no,onset\n4A,1,0\n4A,2,3\n4B,1,0\n", ["4A-1", "4A-2", "4B-1"]),
        ("id,class,onset\n7,4A,0\n,4A,1\n9.0,4A,3\n8,4B,0\n", ["7", "9", "8"]),
    ],
)
def test_each_row_has_the_id_that_it_has_in_the_network(table, ids, read):
    population = population_of([SourceFile("r.csv", table.encode())], ReadOptions(), Review())
    (found,), people = population.rows, population.people
    own = [people.ids[people.position[person]] for person in found.ids]
    assert (own, found.pick(found.table.sheet.columns[-1])) == (ids, ["0", "3", "0"])
    assert sorted(read(table).ids) == sorted(ids)


def test_one_id_in_two_classes_is_refused(refusal):
    assert "row 4: 'p1' is put in '4B'" in refusal("id,class\np1,4A\np2,4A\np1,4B\n")


def test_a_large_list_of_cases_with_classes_and_households_is_likelier_a_roster(read):
    table = "id,infector,class,household\n" + "".join(
        f"{at},{at // 2 or ''},{at % 2},{at // 3}\n" for at in range(1, 31)
    )
    assert read(table).contacts.made_up.all()
    assert "layout option to infectors" in notes(read(table))
    assert len(read(table, layout="infectors", cross="keep").contacts) == 29


@pytest.mark.parametrize("heading", ["infector", "contact", "friend 1"])
def test_the_layout_option_leaves_contacts_out(heading, read):
    roster = read(f"id,{heading},ward\na,,X\nb,a,X\nc,a,Y\nd,b,Y\ne,b,Y\n", layout="roster")
    assert (roster.people, roster.community_names, roster.groupings) == (5, ("X", "Y"), ())
    assert roster.contacts.made_up.all()


def test_a_graphs_nodes_have_households_beside_their_classes(read):
    nodes = (f'node [ id {at} class "{at // 2}" family_id {at % 2} ]' for at in range(4))
    network = read({"a.gml": f"graph [ {' '.join(nodes)} edge [ source 0 target 1 ] ]"})
    assert (network.community_kind, network.household_column) == ("class", "family_id")


def test_a_star_of_contacts_is_no_roster_unless_stated(read):
    star = "p1,p9\np2,p9\np3,p9\np4,p8\n"
    assert (read(star).people, read(star, layout="roster").people) == (6, 4)


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("Robins,Owls,Wrens\nAna Lee,Ben Ray,Cy Fox\nDev Roy,Eli Paz,\n", [2, 2, 1]),
        ("Class,Teacher,Boys,Girls,Total\n3A,Lee,2,3,5\n3B,Diaz,1,3,4\nTotal,,3,6,9\n", [5, 4]),
        ("Class,Boys,Girls\n3A,2,3\n3B,1,3\n", [5, 4]),
        (
            "Class 3A\n1. Ana Lee\n2. Ben Ray\n\nClass 3B\n1) Cy Fox\n2) Dev Roy\n3) Eli Paz\n",
            [2, 3],
        ),
        ("Resident,Wing\nAna Lee,Oak\nVACANT,Oak\nBen Ray,Rose\nEmpty,Rose\nCy Fox,Rose\n", [1, 2]),
    ],
)
def test_lists_as_an_office_keeps_them(text, sizes, read):
    assert read(text).sizes.tolist() == sizes


def test_the_marks_of_a_register_are_no_groups(read):
    rows = "".join(f"Pupil {n},3{'AB'[n % 2]},{'PA'[n % 3 == 0]}\n" for n in range(12))
    assert not read(f"Name,Class,03/11/2025\n{rows}").groupings
