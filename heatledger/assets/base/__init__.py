"""The contract of an asset, in `asset.py`, and what its methods take and return."""
