"""Readings to signals: which readings count, and the values between them."""
