"""Properties of fluids, steam and solvents."""
