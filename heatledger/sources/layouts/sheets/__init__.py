"""Tables laid out for the eye, rearranged so that each row has its own time."""
