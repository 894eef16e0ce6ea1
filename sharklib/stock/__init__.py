"""One stock, from its inputs to the priors that assessment models need. Internal: see `sharklib.simulate`."""
