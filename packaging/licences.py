#!/usr/bin/env python3
"""Prints the licences of the crates that a release is built from, with their full texts.

Usage: licences.py TARGET, where TARGET is a triple such as x86_64-pc-windows-msvc.
"""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|^notice|^ofl|^ufl", re.IGNORECASE)
CODE = {".rs", ".py", ".sh", ".c", ".h", ".toml", ".yml", ".json"}
ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True, order=True)
class Crate:
    name: str
    version: str
    licence: str
    address: str
    folder: Path


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--manifest-path", str(ROOT / "Cargo.toml")]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf8").stdout


def crates(target: str) -> list[Crate]:
    """The crates that are linked in. Those that only tests or build scripts use are left out."""
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))
    return sorted(
        Crate(
            package["name"],
            package["version"],
            package["license"] or "see its licence file",
            package["repository"] or f"https://crates.io/crates/{package['name']}",
            Path(package["manifest_path"]).parent,
        )
        for package in metadata["packages"]
        if package["source"] and (package["name"], "v" + package["version"]) in linked
    )


def licence_texts(crate: Crate) -> list[str]:
    """The crate's own licences, and those of the fonts, data and C code that it bundles."""
    texts = []
    for path in sorted(crate.folder.rglob("*")):
        parts = path.relative_to(crate.folder).parts
        is_licence = any(LICENCE_FILE.search(part) for part in parts)
        is_font_notice = "fonts" in parts and path.suffix == ".txt"
        if path.is_file() and path.suffix not in CODE and (is_licence or is_font_notice):
            texts.append(path.read_text(encoding="utf8", errors="replace").strip())
    return texts


def main(target: str) -> None:
    linked = crates(target)
    lines = [f"Counterterm for {target} is built from these {len(linked)} crates.", ""]
    users: dict[str, list[str]] = {}
    for crate in linked:
        lines.append(f"{crate.name} {crate.version}: {crate.licence} <{crate.address}>")
        for text in dict.fromkeys(licence_texts(crate)):
            users.setdefault(text, []).append(crate.name)
    for text, names in users.items():
        lines += ["", "=" * 78, "From " + ", ".join(names), "=" * 78, "", text]
    sys.stdout.buffer.write("\n".join(lines).encode("utf8") + b"\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
