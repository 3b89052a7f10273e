from tests.cli.conftest import plci, village  # noqa: F401  (fixtures)
