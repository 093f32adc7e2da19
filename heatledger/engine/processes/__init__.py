"""Heat and mass balances of cycles, dryers, mixers and digesters."""
