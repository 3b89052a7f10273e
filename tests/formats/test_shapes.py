"""Five people and four contacts, in every shape of table."""

import pytest

PEOPLE = ["Ann", "Bob", "Cy", "Dee", "Eve"]
PAIRS = {"Ann-Bob", "Ann-Cy", "Bob-Cy", "Cy-Dee"}
CLASSES = {"Ann": "4A", "Bob": "4A", "Cy": "4B", "Dee": "4B", "Eve": "4B"}

WITH_CLASSES = {
    "a column for each answer": (
        "Pupil,Class,Friend 1,Friend 2\nAnn,4A,Bob,Cy\nBob,4A,Cy,\nCy,4B,,Dee\nDee,4B,NA,\nEve,4B,,"
    ),
    "answers under any heading": (
        "Name,Class,Q1,Q2\nAnn,4A,Bob,Cy\nBob,4A,Cy,\nCy,4B,Dee,\nDee,4B,,\nEve,4B,,"
    ),
    "answers in one cell": (
        "Name,Class,Played with\nAnn,4A,Bob; Cy\nBob,4A,Cy\nCy,4B,Dee\nDee,4B,none\nEve,4B,"
    ),
    "a form's tick boxes": (
        "Timestamp,What is your name?,Which class are you in?,Who did you meet yesterday?\n"
        '3/1/2024 9:00:01,Ann,4A,"Bob, Cy"\n3/1/2024 9:01:00,Bob,4A,"Ann, Cy"\n'
        "3/1/2024 9:02:00,Cy,4B,Dee\n3/1/2024 9:03:00,Dee,4B,Cy\n3/1/2024 9:04:00,Eve,4B,\n"
    ),
    "a form's grid": (
        "Name,Class,Met? [Ann],Met? [Bob],Met? [Cy],Met? [Dee],Met? [Eve]\nAnn,4A,,Yes,Yes,No,No\n"
        "Bob,4A,Yes,,Yes,No,No\nCy,4B,No,No,,Yes,No\nDee,4B,No,No,Yes,,No\nEve,4B,No,No,No,No,\n"
    ),
    "REDCap's check boxes": (
        "record_id,name,class,met___ann,met___bob,met___cy,met___dee,met___eve,form_complete\n"
        "1,Ann,4A,0,1,1,0,0,2\n2,Bob,4A,0,0,1,0,0,2\n3,Cy,4B,0,0,0,1,0,2\n4,Dee,4B,0,0,0,0,0,2\n"
        "5,Eve,4B,0,0,0,0,0,2\n"
    ),
    "a grid beside the classes": (
        "Name,Class,Ann,Bob,Cy,Dee,Eve\nAnn,4A,,x,x,,\nBob,4A,,,x,,\nCy,4B,,,,x,\nDee,4B,,,,,\n"
        "Eve,4B,,,,,\n"
    ),
    "attendance with classes": (
        "Name,Class,Activity\nAnn,4A,choir\nBob,4A,choir\nCy,4B,Choir\nCy,4B,chess\n"
        "Dee,4B,chess\nEve,4B,\n"
    ),
    "several infectors": (
        "case,infected by,class\nAnn,index case,4A\nBob,Ann,4A\nCy,Ann or Bob,4B\nDee,Cy,4B\n"
        "Eve,?,4B\n"
    ),
    "a header of two rows": (
        "Name,Class,Friends,\n,,1,2\nAnn,4A,Bob,Cy\nBob,4A,Cy,\nCy,4B,Dee,\nDee,4B,,\nEve,4B,,\n"
    ),
}
WITHOUT_CLASSES = {
    "semicolons in a cell": "Source,Target\nAnn,Bob;Cy\nCy,Bob;Dee\nEve,\n",
    "commas in a cell": 'from,to\nAnn,"Bob, Cy"\nCy,"Bob, Dee"\nEve,-\n',
    "commas in a cell, between semicolons": "from;to\nAnn;Bob, Cy\nCy;Bob, Dee\nEve;\n",
    "lines in a cell": 'from,to\nAnn,"Bob\nCy"\nCy,"Bob\nDee"\nEve,\n',
    "and": "person,contact\nAnn,Bob and Cy\nBob,Cy\nCy,Dee\nEve,nobody\n",
    "Python's lists": """node,neighbors\nAnn,"['Bob', 'Cy']"\nBob,['Cy']\nCy,['Dee']\nEve,[]\n""",
    "R's vectors": 'from,to\nAnn,"c(""Bob"", ""Cy"")"\nBob,Cy\nCy,Dee\nEve,NA\n',
    "a list that runs past its header": "person,contacts\nAnn,Bob,Cy\nCy,Bob,Dee\nEve\n",
    "ragged rows": "Ann,Bob,Cy\nBob,Cy\nCy,Dee\nEve\n",
    "ragged rows with spaces": "Ann Bob Cy\nBob Ann Cy\nCy Ann Bob Dee\nDee Cy\nEve\n",
    "rows padded by R": "Ann,Bob,Cy\nBob,Cy,NA\nCy,Dee,NA\nEve,NA,NA\n",
    "colons": "Ann: Bob, Cy\nBob: Cy\nCy: Dee\nEve:\n",
    "ticks": ",Ann,Bob,Cy,Dee,Eve\nAnn,,x,X,,\nBob,,,x,,\nCy,,,,x,\nDee,,,,,\nEve,,,,,\n",
    "ticks with a column of remarks": ",Ann,Bob,Cy,Dee,Eve,Remarks\n"
    "Ann,,x,x,,,\nBob,,,x,,,new\nCy,,,,x,,\nDee,,,,,,\nEve,,,,,,away",
    "checks and crosses": (
        "Name,Ann,Bob,Cy,Dee,Eve\nAnn,-,✓,✓,✗,✗\nBob,✓,-,✓,✗,✗\nCy,✓,✓,-,✓,✗\nDee,✗,✗,✓,-,✗\n"
        "Eve,✗,✗,✗,✗,-\n"
    ),
    "TRUE and FALSE": (
        ",Ann,Bob,Cy,Dee,Eve\nAnn,FALSE,TRUE,TRUE,FALSE,FALSE\nBob,NA,FALSE,TRUE,FALSE,FALSE\n"
        "Cy,NA,NA,FALSE,TRUE,FALSE\nDee,NA,NA,NA,FALSE,FALSE\nEve,NA,NA,NA,NA,FALSE\n"
    ),
    "attendance": "event,person\nA,Ann\nA,Bob\nA,Cy\nB,Cy\nB,Dee\nC,Eve\n",
    "visits on several days": (
        "name,venue,date\nAnn,gym,2024-03-01 09:00\nBob,gym,2024-03-01 09:30\n"
        "Cy,gym,2024-03-01 10:00\nCy,gym,2024-03-02 09:00\nDee,gym,2024-03-02 09:00\n"
        "Eve,gym,2024-03-03 09:00\n"
    ),
    "a register with absences": (
        "student,session,attended\nAnn,1,yes\nBob,1,yes\nCy,1,yes\nEve,1,no\nCy,2,yes\nDee,2,yes\n"
    ),
    "a timetable": (
        "student,class\nAnn,art\nBob,art\nCy,art\nAnn,maths\nBob,maths\nCy,music\nDee,music\n"
        "Eve,latin\n"
    ),
    "events with their people": 'event,attendees\nlunch,"Ann, Bob, Cy"\nwalk,Cy; Dee\nnap,Eve\n',
    "people with their events": "name,activities\nAnn,art\nBob,art\nCy,art; gym\nDee,gym\nEve,\n",
    "ticked events": "name,Choir,Chess,Gym\nAnn,x,,\nBob,x,,\nCy,x,x,\nDee,,x,\nEve,,,x\n",
    "a column for each event": "Meeting 1,Meeting 2,Meeting 3\nAnn,Cy,Eve\nBob,Dee,\nCy,,\n",
}
LISTS = {
    "Cytoscape": "SUID,interaction,name,EdgeBetweenness\n"
    + "".join(f"7{at},pp,{pair.replace('-', ' (pp) ')},{at}\n" for at, pair in enumerate(PAIRS)),
    "pairs": "pair,minutes\nAnn - Bob,5\nAnn - Cy,5\nBob - Cy,5\nCy - Dee,5\n",
    "arrows": "Ann -> Bob\nAnn -> Cy\nBob -> Cy\nCy -> Dee\n",
    "arrows without spaces": "Ann->Bob\nAnn->Cy\nBob->Cy\nCy->Dee\n",
    "pandas' numbers": "0,1\nAnn,Bob\nAnn,Cy\nBob,Cy\nCy,Dee\n",
    "SORMAS": "Contact;Contact;Person\nsourceCaseId;contactId;sex\n##Source case;Contact ID;Sex\n"
    "Ann;Bob;m\nAnn;Cy;f\nBob;Cy;f\nCy;Dee;f\n",
    "tags": "from,to\n#person+from,#person+to\nAnn,Bob\nAnn,Cy\nBob,Cy\nCy,Dee\n",
    "captions": "source,target,note\nIndex case,Contact name,Note\n"
    "Ann,Bob,\nAnn,Cy,\nBob,Cy,\nCy,Dee,",
    "From and To above": "From,,To,\nname,age,name,age\n"
    "Ann,9,Bob,8\nAnn,9,Cy,7\nBob,8,Cy,7\nCy,7,Dee,9",
    "a source that is a setting": (
        "infector,case_id,source\nAnn,Bob,home\nAnn,Cy,other\nBob,Cy,other\nCy,Dee,funeral\n"
    ),
    "a source and a target that are no people": (
        "from,to,source,target\nAnn,Bob,app,x\nAnn,Cy,app,y\nBob,Cy,diary,x\nCy,Dee,app,y\n"
    ),
    "from and to that are dates": (
        "from,to,person,contact\n2024-03-01,2024-03-02,Ann,Bob\n2024-03-01,2024-03-02,Ann,Cy\n"
        "2024-03-02,2024-03-03,Bob,Cy\n2024-03-01,2024-03-04,Cy,Dee\n"
    ),
    "a diary with places": "name,met,place\nAnn,Bob,gym\nAnn,Cy,gym\nBob,Cy,home\nCy,Dee,gym\n",
    "a diary with classes": "name,class,friend\nAnn,4A,Bob\nAnn,4A,Cy\nCy,4B,Bob\nCy,4B,Dee\n",
    "R's write.table": '"from" "to"\n"1" "Ann" "Bob"\n"2" "Ann" "Cy"\n'
    '"3" "Bob" "Cy"\n"4" "Cy" "Dee"',
    "ends alike but for a number": "id,persons.0.id,persons.1.id\n"
    "r1,Ann,Bob\nr2,Ann,Cy\nr3,Bob,Cy\nr4,Cy,Dee\n",
    "each case written once": "Case,Contact\nAnn,Bob\n,Cy\nCy,Bob\n,Dee\n",
    "ditto marks": "from,to\nAnn,Bob\n〃,Cy\nCy,Bob\n〃,Dee\n",
    "people across a row": "person1,person2,person3\nAnn,Bob,Cy\nCy,Dee,\n",
    "events down and people across": "event,Ann,Bob,Cy,Dee\nlunch,1,1,1,0\ngym,0,0,1,1\n",
    "two columns of one name": "Name,Name\nAnn,Bob\nBob,Cy\nCy,Ann\nDee,Cy\n",
    "kinds of contact": "Ann,Bob,friend\nAnn,Cy,work\nBob,Cy,work\nCy,Dee,friend\n",
}


@pytest.mark.parametrize("shape", [*WITH_CLASSES, *WITHOUT_CLASSES, *LISTS])
def test_every_shape_gives_the_same_contacts(shape, read, pairs, groups):
    network = read((WITH_CLASSES | WITHOUT_CLASSES | LISTS)[shape], cross="keep")
    assert set(pairs(network)) == PAIRS
    assert network.ids.tolist() == (PEOPLE[:4] if shape in LISTS else PEOPLE)
    assert not network.contacts.made_up.any()
    if shape in WITH_CLASSES:
        assert groups(network) == CLASSES


@pytest.mark.parametrize("shape", WITHOUT_CLASSES)
def test_a_table_of_people_goes_with_every_shape(shape, read, pairs, groups):
    people = "name,class\n" + "".join(f"{name},{group}\n" for name, group in CLASSES.items())
    files = {
        "a.csv": WITHOUT_CLASSES[shape].replace("student,class", "student,lesson"),
        "b.csv": people,
    }
    network = read(files, cross="keep")
    assert (set(pairs(network)), groups(network)) == (PAIRS, CLASSES)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("1 2 3 4\n2 3\n3 5\n6\n", {"1-2", "1-3", "1-4", "2-3", "3-5"}),
        ("0 1 2 3\n1 2\n2 3\n3\n", {"0-1", "0-2", "0-3", "1-2", "2-3"}),
        ("infector,infectee\n0,1\n0,2\n", {"0-1", "0-2"}),
        ("infector,infectee\nimported,c1\nc1,c2\nimported,c3\n", {"c1-c2"}),
        (
            "uuid;caze;firstName\n##Contact ID;Source case;First name\nX1;K1;Ann\nX2;K1;Bo\n",
            {"K1-X1", "K1-X2"},
        ),
        ("patient,nurse,ward\np1,n1,A\np2,n1,A\np2,n2,A\n", {"n1-p1", "n1-p2", "n2-p2"}),
        ("p1,choir\np2,choir\np2,chess\np3,chess\n", {"p1-p2", "p2-p3"}),
        ("person,club\np1,choir\np2,choir\np2,chess\np3,chess\n", {"p1-p2", "p2-p3"}),
        ("interaction,name\npp,a (4A) (pp) b (4B)\n", {"a (4A)-b (4B)"}),
        ("t,user_a,user_b\n0,1,2\n0,3,-1\n5,1,-1\n", {"1-2"}),
        ("source,target,contacts\n1,2,7\n2,3,9\n", {"1-2", "2-3"}),
        ("name,friend\na,y\nb,y\nc,z\nd,z\n", {"a-y", "b-y", "c-z", "d-z"}),
        ("Friend 1,Friend 2,Pupil\n2,3,1\n3,,2\n", {"1-2", "1-3", "2-3"}),
        ("id,q1,q2,q3\n1,2,3,\n2,1,,\n3,4,,\n4,,,\n", {"1-2", "1-3", "3-4"}),
        ("ego,alter1,alter2\n1,2,0\n2,3,99\n", {"1-2", "2-3"}),
        ("id,infector 1,infector 2\na,,\nb,a,\nc,a,b\n", {"a-b", "a-c", "b-c"}),
        ("contact_id,contact_of,name\nc1,K1,Ann\nc2,K1,Bo\n", {"K1-c1", "K1-c2"}),
        ("Name,Activity 1,Activity 2\na,art,\nb,gym,art\nc,gym,\n", {"a-b", "b-c"}),
        ("choir,p1\nchoir,p2\ngym,p2\ngym,p3\n", {"p1-p2", "p2-p3"}),
        ('edge,weight\n"(1, 2)",0.5\n', {"1-2"}),
        ('id,met\n1,"{2, 3}"\n2,[3 4]\n3,set()\n', {"1-2", "1-3", "2-3", "2-4"}),
        ("from,to\n{a1},{b2}\n", {"{a1}-{b2}"}),
        (",a,b,c\na,,daily,\nb,daily,,weekly\nc,,weekly,\n", {"a-b", "b-c"}),
        ("from,to,,from,to\na,b,,c,d\nb,c,,,\n", {"a-b", "b-c", "c-d"}),
        ("First name,Surname,Met\nA,Lee,A Ray\nA,Lee,B Lee\n", {"A Lee-A Ray", "A Lee-B Lee"}),
        ("Name,Met,Met\nName,1st,2nd\na,b,c\nb,c,\n", {"a-b", "a-c", "b-c"}),
        ("1 2 7\n2 3\n3 4 9\n", {"1-2", "2-3", "3-4"}),
        ("id,infector\n1,0\n2,1\n3,1\n4,-1\n", {"1-2", "1-3"}),
        ("id,source,onset\nc1,travel,1\nc2,c1,4\nc3,c2,6\nc4,c9,7\n", {"c1-c2", "c2-c3", "c4-c9"}),
        ("source,target\np1,p2 p3\np2,p4\n", {"p1-p2", "p1-p3", "p2-p4"}),
        (
            'source,target\n"Lee, Ann","Ray, Bo"\n"Ray, Bo",Cher\n',
            {"Lee, Ann-Ray, Bo", "Cher-Ray, Bo"},
        ),
        ('staff,contact\ns1,"Lee, Ann"\ns1,"Ray, Bo"\n', {"Lee, Ann-s1", "Ray, Bo-s1"}),
        ("source,target\nAnn,Mary Jo\nMary,Bo\n", {"Ann-Mary Jo", "Bo-Mary"}),
        (
            "first name,last name,contact first name,contact last name\nAnn,Lee,Ann,Ray\n",
            {"Ann Lee-Ann Ray"},
        ),
        (
            "From,,To,\nFirst name,Surname,First name,Surname\nAnn,Lee,Ann,Ray\nAnn,Ray,Bo,Lee\n",
            {"Ann Lee-Ann Ray", "Ann Ray-Bo Lee"},
        ),
        ("hh1,member1,hh2,member2\n7,1,7,2\n7,2,8,1\n8,1,8,2\n", {"7-1-7-2", "7-2-8-1", "8-1-8-2"}),
        ("household,person,contact\nA,1,2\nB,1,2\nB,2,3\n", {"A-1-A-2", "B-1-B-2", "B-2-B-3"}),
    ],
)
def test_tables_that_look_alike_are_told_apart(table, expected, read, pairs):
    assert set(pairs(read(table, cross="keep"))) == expected


def test_two_columns_can_be_named_as_one_id(read, pairs, groups):
    files = {"c.csv": "a,b,c,d\nX,1,Y,1\n", "p.csv": "site,tag,class\nX,1,4A\nY,1,4B\n"}
    options = {"source_column": "a+b", "target_column": "3+4", "id_column": "site+tag"}
    network = read(files, header="yes", weight_column="none", cross="keep", **options)
    assert (set(pairs(network)), groups(network)) == ({"X-1-Y-1"}, {"X-1": "4A", "Y-1": "4B"})


@pytest.mark.parametrize("contact", ["Ann Lee,Ann Ray", '"Lee, Ann","Ray, Ann"', "Ann_Lee,Ann_Ray"])
def test_contacts_find_people_whose_names_are_in_two_columns(contact, read):
    people = "No,Surname,Forename,Class\n1,Lee,Ann,4A\n2,Ray,Ann,4B\n"
    network = read({"c.csv": f"from,to\n{contact}\n", "p.csv": people}, cross="keep")
    assert (network.people, network.community_names) == (2, ("4A", "4B"))


def test_each_answer_has_its_own_duration(read, pairs):
    survey = "id,contact_1,minutes_1,contact_2,minutes_2\np1,p2,60,p3,5\np2,p3,20,,\n"
    weights = pairs(read(survey, cross="keep"))
    assert weights["p1-p2"] > weights["p2-p3"] > weights["p1-p3"]


def test_more_shared_events_make_a_stronger_contact(read, pairs):
    weights = pairs(read(WITHOUT_CLASSES["a timetable"], cross="keep"))
    assert weights["Ann-Bob"] > weights["Ann-Cy"] == weights["Cy-Dee"]


@pytest.mark.parametrize(
    ("table", "layout", "expected"),
    [
        ("Ann,A\nBob,A\nAnn,B\n", "attendance", {"Ann-Bob"}),
        (
            "name,class,Choir,Gym\nAnn,4A,x,\nBob,4B,x,x\nCy,4B,,x\n",
            "attendance",
            {"Ann-Bob", "Bob-Cy"},
        ),
        ("1 2 3\n4 5 6\n", "adjacency", {"1-2", "1-3", "4-5", "4-6"}),
        ("id,q1,q2\n1,2,3\n2,3,\n", "answers", {"1-2", "1-3", "2-3"}),
        ("Case,Contact\na,b\n,c\nd,e\n", "list", {"a-b", "d-e"}),
        ("source,target\na,b;c\n", "list", {"a-b;c"}),
        ("person,event\na,x\nb,x\n", "list", {"a-x", "b-x"}),
    ],
)
def test_the_layout_option_settles_the_shape(table, layout, expected, read, pairs):
    assert set(pairs(read(table, layout=layout, cross="keep"))) == expected


def test_a_layout_that_fits_no_table_is_refused(refusal):
    assert "no table has that shape" in refusal("ego,alter\na,b\n", layout="infectors")


def test_an_infector_column_gives_way_to_a_table_of_contacts(read, pairs):
    cases = "id,infector,ward\na,,X\nb,a,X\nc,a,X\n"
    network = read({"cases.csv": cases, "met.csv": "from,to\nb,c\n"})
    assert set(pairs(network)) == {"b-c"}
    assert "'infector' is not read as contacts" in " ".join(network.notes)


def test_two_tables_on_one_sheet_are_refused(refusal):
    assert "row 5: a second table starts here" in refusal("id,class\na,X\nb,Y\n\nfrom,to\na,b\n")


def test_a_crowd_is_refused_before_it_fills_the_memory(refusal):
    visits = "person,event\n" + "".join(f"p{at},fair\n" for at in range(4000))
    assert "7,998,000 pairs" in refusal(visits)
