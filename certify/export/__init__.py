"""The arithmetic of accepted certificates, written for provers other than the kernel. Nothing here is trusted."""
