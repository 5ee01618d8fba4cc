"""Word lists and a review of them, as the import of structures finds them."""

NOUNS = """Box	fem.pl-en	4
Buch	neut.gen-es.pl-umlaut-er	5
Giraffe	fem.pl-en	4
Kind	neut.gen-es.pl-er	5
Kinderbuch	fem.pl-s	2	induced
Kinderbuchverlag	neut.gen-s	1	induced
Lesung	masc.gen-s	2	induced
Mitkind	neut.gen-es.pl-er	1
Mittag	masc.gen-s.pl-e	5
Rahm	masc.gen-s	3
Rahmen	masc.gen-s.pl-0	5
Rahmsoße	fem.pl-en	2
Schaft	masc.gen-es.pl-umlaut-e	3
Soße	fem.pl-en	4
Tag	masc.gen-es.pl-e	6
Verlag	masc.gen-s.pl-e	5
Warnung	fem.pl-en	4
"""
FILES = {
    "nouns": NOUNS,
    "verbs": "lesen\tweak\t5\nwarnen\tweak\t4\n",
    "adjectives": "giraffesque\tadj\t1\nrahmschwach\tadj\t1\n",
    "curated/comparison": "schwach\tadj-umlaut\t5\n",
    "reviewed/families": "kinder\tKind/N\tBuch\nrahm\tRahm/N\tSoße schwach\n",
    "reviewed/structures": "Mittag/N\t-\ngiraffesque/A\t-\nLesung/N\t< lesen/V\n"
    "Warnung/N\twarn=warnen/V -ung/V>N\nBuch/N\t-\nRahmen/N\t-\nVerlag/N\t-\n"
    "Mitkind/N\tmit-/N Kind/N\n",
}
