"""One module for each name of `options.DialectName`. Its `recognise` turns a header row into a `Dialect`."""
