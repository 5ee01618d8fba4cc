"""What feeds other libraries and programs with parts."""
