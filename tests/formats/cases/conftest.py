import pytest

from plci_core.base.errors import PlciError
from plci_core.formats import SourceFile
from plci_core.formats.case_reading import read_case_files
from plci_core.formats.cases.options import CaseOptions
from plci_core.formats.review import Review


@pytest.fixture(scope="session")
def cases():
    """The line list in one file's content."""

    def read(data, network=None, name="cases.csv", review=None, **options):
        file = SourceFile(name, data.encode() if isinstance(data, str) else data)
        return read_case_files([file], CaseOptions(**options), network, review)

    return read


@pytest.fixture(scope="session")
def rows(cases):
    """Each case as (id, group, onset, reported), with ISO dates."""

    def read(data, network=None, **options):
        found = cases(data, network, **options)
        return [
            (
                one.id,
                one.group,
                *(d if d is None else found.plain_day(d) for d in (one.onset, one.reported)),
            )
            for one in found.cases
        ]

    return read


@pytest.fixture(scope="session")
def onsets(rows):
    return lambda data, **options: [row[2] for row in rows(data, **options)]


@pytest.fixture(scope="session")
def refused(cases):
    def message(data, network=None, **options):
        with pytest.raises(PlciError) as caught:
            cases(data, network, **options)
        return str(caught.value)

    return message


@pytest.fixture(scope="session")
def school(read):
    return read(
        "name,class\nAna Lee,4A\nBen Ray,4A\nCleo Fox,4A\nDev Roy,4B\nEli Paz,4B\nFay Wu,4B\n"
    )


@pytest.fixture(scope="session")
def asked(cases):
    """The questions that a list leaves open, as one text."""

    def questions(data, network=None, **options):
        cases(data, network, review=(review := Review()), **options)
        return " ".join(map(str, review.questions))

    return questions
