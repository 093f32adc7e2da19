"""The time value of money, and a project's cash flows."""
