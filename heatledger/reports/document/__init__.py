"""The document model: text, tables and charts, which the web page and the PDF both lay out."""
