"""Subcommands and report formats."""
