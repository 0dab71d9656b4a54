"""For each line PATTERN<tab>TEXT of a file, prints whether the module `regex` finds the pattern.

The answer is `yes`, `no`, or `fails` where the module raises an error or takes over 50 ms.
"""

import sys

import regex

with open(sys.argv[1], encoding="utf-8") as cases:
    for line in cases:
        pattern, text = line.rstrip("\n").split("\t")
        try:
            print("yes" if regex.search(pattern, text, timeout=0.05) else "no")
        except (regex.error, TimeoutError, MemoryError, RuntimeError):
            print("fails")
