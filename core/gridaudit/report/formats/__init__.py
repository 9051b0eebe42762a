"""HTML, PDF, workbook and JSON files."""
