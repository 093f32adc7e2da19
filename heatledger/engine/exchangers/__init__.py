"""Heat exchangers: rating, sizing, film coefficients and fouling."""
