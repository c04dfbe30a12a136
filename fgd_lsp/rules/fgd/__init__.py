"""The rules for FGD files and for the configuration."""
