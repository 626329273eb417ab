"""Spreadsheets whose costs are live formulas."""
