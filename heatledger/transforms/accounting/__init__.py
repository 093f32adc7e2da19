"""Daily sums to figures, baselines, uncertainties, alerts, checks and actions."""
