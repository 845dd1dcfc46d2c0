"""Judging technologies by other things than their cost."""
