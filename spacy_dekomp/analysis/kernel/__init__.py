"""The compiled part of the analyser, one module a job.

Every read from the bundle's arrays is bounds-checked, so a damaged bundle raises an ordinary error.
"""
