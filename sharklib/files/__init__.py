"""Reading study files and tables, and writing results. Internal: see `sharklib.read_study`."""
