"""The spreadsheet functions, a module for each family. Each gets its arguments as signatures.py says."""
