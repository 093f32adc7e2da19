"""The ledger's charts."""
