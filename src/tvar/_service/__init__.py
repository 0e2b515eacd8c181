"""`tvar serve`: JSON over HTTP, and one page."""
