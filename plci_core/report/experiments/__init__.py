"""The experiments' figures and tables, and the paper's claims set against them."""
