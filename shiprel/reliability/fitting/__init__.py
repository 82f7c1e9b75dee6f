"""Fitting a distribution to data, and judging the fit."""
