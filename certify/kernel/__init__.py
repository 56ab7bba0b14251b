"""The trusted core. `certify.kernel.check.check` is its one entrance, and the only maker of a verdict."""
