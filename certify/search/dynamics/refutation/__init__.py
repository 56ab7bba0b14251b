"""Solutions that contradict a claim: found by simulation, and then confined by the kernel's rules."""
