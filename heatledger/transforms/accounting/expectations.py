"""The one place that calls Great Expectations, with its usage reports and progress bars off."""

import os
import warnings
from collections.abc import Sequence


def outside_limits(rows: Sequence[tuple[float, float, float]]) -> set[int]:
    """The numbers of those rows, each (lowest, observed, highest), whose observed value breaks a limit."""
    if not rows:
        return set()
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # its own dependencies' deprecations
        import great_expectations as gx
        import pandas as pd
        from great_expectations.data_context.types.base import ProgressBarsConfig
        from great_expectations.expectations.core.expect_column_pair_values_a_to_be_greater_than_b import (
            ExpectColumnPairValuesAToBeGreaterThanB as AtLeast,
        )

        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("ledger").add_dataframe_asset("observations")
        frame = pd.DataFrame(rows, columns=["lowest", "observed", "highest"])
        batch = asset.add_batch_definition_whole_dataframe("months").get_batch({"dataframe": frame})
        pairs = ("observed", "lowest"), ("highest", "observed")
        suite = gx.ExpectationSuite("ledger", [AtLeast(column_A=a, column_B=b, or_equal=True) for a, b in pairs])
        outcome = batch.validate(
            suite, result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False}
        )
    failed: set[int] = set()
    for result in outcome.results:
        indices = result.result["unexpected_index_list"]
        if len(indices) != result.result["unexpected_count"]:
            raise RuntimeError("Great Expectations did not list every failed check")
        failed.update(indices)
    return failed
