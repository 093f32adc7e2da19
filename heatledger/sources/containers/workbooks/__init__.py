"""Excel and OpenDocument workbooks as tables of text."""
