"""The file that the build writes and the analyser maps into memory."""
