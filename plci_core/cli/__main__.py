"""`python -m plci_core.cli`, for where the `plci` script is not on the path."""

from plci_core.cli import main

if __name__ == "__main__":
    main()
