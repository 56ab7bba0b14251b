"""One module for each command of the command line."""

# Each is a module `certify.commands.NAME` with `main(argv) -> int`, imported only when it is used.
COMMANDS = {
    "check": "check claim files and write the reports (the default)",
    "recheck": "confirm a stored report with the kernel alone",
    "benchmark": "count decided, undecided and wrong verdicts, without cache or reports",
    "export": "write the arithmetic of the certificates for Coq or an SMT solver",
    "draft": "write a claim file for a model, from its equations or from SBML",
}
