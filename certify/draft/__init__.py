"""Drafting a claim file for a model. Like the search, it only proposes: the kernel checks each claim that is kept."""
