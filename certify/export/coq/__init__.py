"""Lemmas for Coq: the kernel's steps replayed with reasons, as scripts for the checker in `Certify.v`."""
