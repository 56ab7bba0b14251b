"""The untrusted search. `certify.search.find.find` proposes a certificate, and the kernel decides."""
