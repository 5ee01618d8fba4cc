"""Measures the product on a folder of gold files."""
