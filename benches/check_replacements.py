#!/usr/bin/env python3
"""Replaces a tenth of a translation's terms, and counts what `check` and plain matching find.

Usage: check_replacements.py PROGRAM LANG ENGLISH TRANSLATION DICTIONARY LEMMAS [FLAG…]

ENGLISH and TRANSLATION are line-aligned. DICTIONARY has rows of `english<TAB>lemma`, and LEMMAS has
rows of `form<TAB>lemma` for the translation's language. The FLAGs are passed on to `check`.

The lexicon gives each English word the dictionary translation that stands opposite it most often. A
use is a segment that has the word, or its plural in -s, and a form of that translation. In a tenth
of the uses that form is replaced: by another of the word's dictionary translations where the text
has one, and else by a form of a random term.
"""

import random
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

WORD = re.compile(r"[^\W\d_]+")
LEAST_USES = 3
SHORTEST_HEADWORD = 3


class Use(NamedTuple):
    line: int
    headword: str


def lines(path: str) -> list[str]:
    return Path(path).read_text(encoding="utf8").rstrip("\n").split("\n")


def table(path: str) -> dict[str, set[str]]:
    values: dict[str, set[str]] = defaultdict(set)
    for key, value, *_ in (row.lower().split("\t") for row in lines(path)):
        values[key].add(value)
    return values


def words(text: str) -> set[str]:
    return set(WORD.findall(text.lower()))


def run_check(command: list[str], language: str, files: dict[str, list[str]]) -> dict[Use, str]:
    """What `check` found in place of the translation, for each of its findings."""
    with tempfile.TemporaryDirectory() as folder:
        for name, rows in files.items():
            Path(folder, name).write_text("\n".join(rows) + "\n", encoding="utf8")
        arguments = f"check en=source {language}=target --from en --to {language} --lexicon terms.tsv"
        output = subprocess.check_output(command[:1] + arguments.split() + command[1:], cwd=folder, encoding="utf8")
    rows = (row.split("\t") for row in output.split("\n")[1:] if row)
    return {Use(int(at.split(":")[1]) - 1, source): found for at, source, _, found, *_ in rows}


def main(program: str, language: str, english: str, translated: str, dictionary_file: str,
         lemma_file: str, *flags: str) -> None:
    sources, targets = lines(english), lines(translated)
    dictionary, lemmas = table(dictionary_file), table(lemma_file)
    forms: dict[str, set[str]] = defaultdict(set)
    together: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    frequency: Counter[str] = Counter()
    for line, (source, target) in enumerate(zip(sources, targets)):
        present = set()
        for form in words(target):
            for lemma in lemmas.get(form, {form}):
                forms[lemma].add(form)
                present.add(lemma)
        singulars = {w[:-1] if w.endswith("s") and w[:-1] in dictionary else w for w in words(source)}
        for headword in singulars & dictionary.keys():
            frequency[headword] += 1
            for lemma in dictionary[headword] & present:
                together[headword][lemma].append(line)

    lexicon: dict[str, str] = {}
    for headword, by_lemma in sorted(together.items()):
        lemma = max(sorted(by_lemma), key=lambda it: len(by_lemma[it]))
        is_usual = len(by_lemma[lemma]) >= max(LEAST_USES, frequency[headword] / 2)
        if is_usual and len(headword) >= SHORTEST_HEADWORD:
            lexicon[headword] = lemma
    uses = [Use(line, word) for word, lemma in lexicon.items() for line in together[word][lemma]]

    draw, terms = random.Random(1), sorted(set(lexicon.values()))
    replaced: dict[Use, str] = {}
    for use in draw.sample(uses, len(uses) // 10):
        old = forms[lexicon[use.headword]]
        synonyms = [it for it in sorted(dictionary[use.headword]) if forms[it] - old]
        choices = synonyms or [it for it in terms if forms[it] - old]
        new = replaced[use] = draw.choice(sorted(forms[draw.choice(choices)] - old))
        targets[use.line] = WORD.sub(lambda m: new if m[0].lower() in old else m[0], targets[use.line])

    def is_intact(use: Use) -> bool:
        return bool(forms[lexicon[use.headword]] & words(targets[use.line]))

    # One replacement may remove, or bring back, the translation of another headword.
    untouched = [use for use in uses if use not in replaced and is_intact(use)]
    changed = [use for use in replaced if not is_intact(use)]
    glossary = [f"en\t{language}", *(f"{word}\t{lemma}" for word, lemma in lexicon.items())]
    files = {"source": sources, "target": targets, "terms.tsv": glossary}
    findings = run_check([program, *flags], language, files)
    plain = {use for use in uses if lexicon[use.headword] not in targets[use.line].lower()}

    print(f"{len(lexicon)} terms, {len(changed)} replacements, {len(untouched)} untouched uses")
    for name, flagged in [("check", set(findings)), ("plain matching", plain)]:
        found, alarms = (len(flagged & set(some)) / len(some) for some in (changed, untouched))
        print(f"{name}: finds {found:.1%} of the replacements, flags {alarms:.1%} of the untouched")
    caught = [use for use in changed if use in findings]
    named = sum(replaced[use] in words(findings[use]) for use in caught)
    print(f"check names the word used instead in {named / len(caught):.1%} of those that it finds")


if __name__ == "__main__":
    if len(sys.argv) < 7:
        sys.exit(__doc__)
    main(*sys.argv[1:])
