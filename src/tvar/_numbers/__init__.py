"""Numbers to words and back. `api` has the public functions, and `transducer` all the words."""
