"""Names the rules, steps, options and proof forms that a certificate uses."""

from certify.kernel.rules.stability import WORDS

# Fields that hold the same sort of thing.
CONTEXTS = {"briefly": "orbit", "before": "orbit", "steps": "limit", "pair": "limit", "halves": "pieces"}
CONTEXTS |= {"returns": "pieces", "positive": "sign", "falling": "sign"}
KEYED_BY_NAMES = {"values", "names", "graph"}
# The kernel reads any other `rule` of a refutation as its kind's default: evaluation, the sample, or a supposition.
NAMED_REFUTATIONS = {
    *("too few", "too many", "unlisted", "no equilibrium", "no point", "no bound", "no value", "undefined", "rest"),
    *("exit", "formula", "not stable", "unstable", "curve", "eigenvalues", "equilibria", "function", "limit"),
}


def rules_of(entry, certificate):
    verdict = certificate["verdict"]
    if verdict == "vacuous":
        yield "vacuous"
    else:
        yield from _argument(_subject(entry), verdict, certificate["argument"])
        yield from _spectrum(entry, verdict, certificate["argument"])
        if certificate["witness"].get("zeros"):
            yield "witness: zeros"
    for proof in certificate["proofs"]:
        yield from _proof(proof)


def _subject(entry):
    """The kind of claim, divided where the kernel's rules are."""
    statement = entry.claim.statement
    if entry.kind == "stability":
        return statement.word if statement.word in ("stable", "unstable") else "spectrum word"
    if entry.kind == "lyapunov":
        return "some lyapunov" if statement.function is None else "lyapunov"
    if entry.kind == "eigenvalues":
        return "exact eigenvalues" if statement.printed is None else "printed eigenvalues"
    if entry.kind == "equilibria":
        return "counted equilibria" if statement.are is None else "listed equilibria"
    return entry.kind


def _argument(subject, verdict, argument):
    yield from _choices("prepare", argument.get("prepare", []))
    if "cases" in argument:
        yield "prepare: cases"
        for case in argument["cases"].values():
            yield from _argument(subject, verdict, case)
        return
    yield f"{subject} {verdict}: {_rule(subject, verdict, argument)}"
    for key, value in _options(argument):
        if key != "prepare":
            yield f"{subject} {verdict}, with {key}"
            yield from _choices(key, value)


def _rule(subject, verdict, argument):
    rule = argument.get("rule")
    if subject in ("stable", "unstable"):
        return rule
    if verdict == "proved" or subject == "equilibrium" or (subject, rule) == ("spectrum word", "eigenvalues"):
        return "default"  # the kernel does not read the name
    return rule if rule in NAMED_REFUTATIONS else "default"


def _choices(field, value):
    context = CONTEXTS.get(field, field)
    if isinstance(value, list):
        for item in value:
            yield from _choices(field, item)
    elif isinstance(value, dict) and field not in KEYED_BY_NAMES:
        name = f"{context}: {value['rule']}" if "rule" in value else context
        if "rule" in value:
            yield name
        for key, item in _options(value):
            yield f"{name}, with {key}"
            yield from _choices(key, item)


def _options(choice):
    return [(key, value) for key, value in choice.items() if key != "rule" and (value or type(value) is int)]


def _spectrum(entry, verdict, argument):
    if _subject(entry) != "spectrum word" or "cases" in argument:
        return
    word = entry.claim.statement.word
    if verdict == "refuted":
        properties = [argument["property"]] if "property" in argument else []
    elif word == "saddle" and len(entry.claim.model.states) == 2 and "factors" not in argument:
        properties = ["opposite"]
    else:
        properties = WORDS[word][0]
    yield from (f"property: {name}" for name in properties)


def _proof(proof):
    if isinstance(proof, list):
        for step in proof:
            yield f"arithmetic: {step[0]}"
            for case in step[2].values() if step[0] == "split" else ():
                yield from _proof(case)
        return
    yield from (f"proof: {key}" for key, value in proof.items() if key != "then" and value is not False)
    lemmas = [lemma for _, op, lemma in proof.get("abstract", []) if op is not None]
    sides = [side for *_, below, above in proof.get("box", []) for side in (below, above)]
    if lemmas:
        yield "proof: abstract, with a lemma"
    for part in (*lemmas, *sides, proof.get("then", [])):
        yield from _proof(part)
