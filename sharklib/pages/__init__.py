"""Tables, figures and verdicts for the notebooks of the book. Internal: it serves those notebooks."""
