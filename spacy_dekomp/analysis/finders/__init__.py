"""The steps of the cascade, one a file. They find readings and leave their order to `ranking`."""
