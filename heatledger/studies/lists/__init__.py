"""Lists in spreadsheets and CSV files, such as a stream table or a sheet of motors."""
