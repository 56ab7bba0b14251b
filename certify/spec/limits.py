"""Every limit on the size of a claim file or an expression. docs/format.md lists them for users."""

# Files
MAX_FILE_BYTES = 2_000_000
MAX_YAML_NESTING = 20
MAX_ALIASES = 1_000
MAX_EXPANDED_CHARACTERS = 4_000_000  # with aliases written out; and of all models, with `extends` written out
MAX_MODELS = 1_000
MAX_CLAIMS = 10_000
MAX_STATES = 200
MAX_ID_LENGTH = 200
MAX_EXTENDS_CHAIN = 50

# One expression or relation as it is typed, in a claim file or a certificate
MAX_EXPRESSION_LENGTH = 200_000
MAX_TERMS = 20_000  # of one sum, product, `min`, `max` or chain
MAX_NESTING = 50  # brackets, signs and exponents inside one another
MAX_DIGITS = 4_000
MAX_EXPONENT = 1_000  # of a power, of powers inside one another taken together, and after the `e` of a number
MAX_EXPONENT_DENOMINATOR = 1_000_000
MAX_CONSTANT_DIGITS = 10_000  # of the numerator or denominator that a constant part works out to

# One expression with its `let` names and points written out
MAX_DEFINITION_CHAIN = 50
MAX_DEPTH = 150  # operations inside one another
MAX_NODES = 1_000_000  # numbers, names and operations
