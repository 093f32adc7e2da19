"""The one place that calls Great Expectations, with its usage reports and progress bars off."""

import os
import warnings
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple


class Suite(NamedTuple):
    """Expectations in the form of a suite file, each with `type` and `kwargs`, and the table that they are about."""

    name: str
    expectations: Sequence[Mapping[str, Any]]
    columns: Mapping[str, Any]  # arrays of one length, with NaN for what is unknown


class Outcome(NamedTuple):
    """`failed_rows` is None for an expectation about a whole column. One that cannot be evaluated has an `error`."""

    passed: bool
    failed_rows: list[int] | None = None
    observed: float | None = None
    error: str = ""


def validate(suites: Sequence[Suite]) -> list[list[Outcome]]:
    """Return the outcome of each expectation of each suite."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # its own dependencies' deprecations
        import great_expectations as gx
        import pandas as pd
        from great_expectations.data_context.types.base import ProgressBarsConfig

        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        table = context.data_sources.add_pandas("ledger").add_dataframe_asset("results")
        whole = table.add_batch_definition_whole_dataframe("all periods")
        return [_validate(each, whole.get_batch({"dataframe": pd.DataFrame(each.columns)})) for each in suites]


def _validate(suite: Suite, batch: Any) -> list[Outcome]:
    from great_expectations import ExpectationSuite
    from great_expectations.exceptions.exceptions import GreatExpectationsError
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    outcomes, built = {}, []
    for number, each in enumerate(suite.expectations):
        try:
            built.append(
                ExpectationConfiguration(each["type"], dict(each["kwargs"]), {"number": number}).to_domain_obj()
            )
        except (GreatExpectationsError, ValueError, TypeError) as error:
            outcomes[number] = Outcome(False, error=" ".join(str(error.__cause__ or error).split()))
    complete = {"result_format": "COMPLETE", "return_unexpected_index_query": False}
    for result in batch.validate(ExpectationSuite(suite.name, built), result_format=complete).results if built else ():
        outcomes[result.expectation_config.meta["number"]] = _outcome(result)
    return [outcomes[number] for number in range(len(suite.expectations))]


def _outcome(result: Any) -> Outcome:
    raised = result.exception_info or {}
    for each in (raised, *(value for value in raised.values() if isinstance(value, Mapping))):
        if each.get("raised_exception"):
            return Outcome(False, error=" ".join(str(each["exception_message"]).split()))
    rows, observed = result.result.get("unexpected_index_list"), result.result.get("observed_value")
    if rows is not None and len(rows) != result.result["unexpected_count"]:
        raise RuntimeError("Great Expectations did not list every failed check")
    failed = None if rows is None else [] if result.success else list(map(int, rows))  # `mostly` lets some pass
    return Outcome(bool(result.success), failed, float(observed) if isinstance(observed, Real) else None)
