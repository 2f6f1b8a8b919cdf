"""Every flaw type in a plate or pipe by three-dimensional finite elements, and the factors fitted to the results."""
