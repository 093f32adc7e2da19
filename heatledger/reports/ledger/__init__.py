"""The monthly ledger's reports: `report_data` reads the published tables, and `contents` makes documents of them."""
