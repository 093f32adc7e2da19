"""Baselines' regressions."""

from heatledger.core.tables.table import Table

_BASELINE = ("VARCHAR", "The baseline's name in the plant file.")
BASELINES = Table(
    "baselines",
    "The statistics of each baseline's regression.",
    {
        "baseline": _BASELINE,
        "figure": ("VARCHAR", "What it explains."),
        "first": ("DATE", "The first day of its span."),
        "last": ("DATE", "The last."),
        "per": ("VARCHAR", "month or day."),
        "periods": ("BIGINT", "Those in the span with enough coverage, to which it is fitted."),
        "r_squared": ("DOUBLE", "The share of the variance that it explains."),
        "cv_rmse": ("DOUBLE", "The scatter about the line, as a share of the mean."),
        "bias": ("DOUBLE", "The normalised mean bias error, as a share."),
        "model_p": ("DOUBLE", "The p-value of the F test."),
        "autocorrelation": ("DOUBLE", "Of the residuals, at a lag of one period."),
        "doubts": ("VARCHAR", "Why the fit is poor or failed. NULL if it is sound."),
    },
)
BASELINE_TERMS = Table(
    "baseline_terms",
    "The intercept and each driver's coefficient of each baseline.",
    {
        "baseline": _BASELINE,
        "term": ("VARCHAR", "intercept, or the driver."),
        "coefficient": ("DOUBLE", "In the figure's unit, per unit of the driver."),
        "unit": ("VARCHAR", "Of the coefficient."),
        "standard_error": ("DOUBLE", "Of the coefficient."),
        "p_value": ("DOUBLE", "Of the driver's t test."),
        "lowest": ("DOUBLE", "The driver's lowest value in the fit, in its own unit."),
        "highest": ("DOUBLE", "Its highest."),
    },
)
