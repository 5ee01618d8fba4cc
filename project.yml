title: spacy-dekomp
description: >
  Builds, trains and measures the analyser. Run `build` after any change under assets/.
  `evaluate` and `benchmark` take another folder of gold files as `--vars.gold FOLDER`, and
  `train` the folder of its training data as `--vars.training FOLDER`.

vars:
  gold: assets/labels/held_out
  training: ../shared/training

workflows:
  build: [kernel, bundle]
  import: [fetch, lexicon, structures]
  update: [kernel, structures, bundle, snapshot]
  train: [kernel, choices, structures, weights, bundle, context, bundle, snapshot]
  evaluate: [measures]
  benchmark: [fetch, timings]
  approximation: [agreement]

# No step names `deps` or `outputs`: spaCy would skip it after a change to a file it does not list.
commands:
  - name: kernel
    help: Compile the Cython modules in place, if they have changed
    script: [python -m scripts.compile_kernel]
  - name: bundle
    help: Compile assets/ to the bundle, offline, if anything has changed
    script: [python -m spacy_dekomp.compiler]
  - name: fetch
    help: Download the pinned source packages and check their SHA-256
    script: [python -m scripts.fetch]
  - name: lexicon
    help: Write the word lists under assets/lexicon/
    script: [python -m scripts.import_lexicon]
  - name: structures
    help: Work out what each listed word is made of, offline, and check the lexicon
    script: [python -m scripts.import_structures]
  - name: snapshot
    help: Write the readings of the commonest words to assets/snapshot.txt
    script: [python -m scripts.snapshot]
  - name: choices
    help: Learn how the import chooses a structure
    script: ["python -m scripts.train_structures '${vars.training}'"]
  - name: weights
    help: Learn the ranking and the bracketing
    script: [python -m scripts.train]
  - name: context
    help: Learn the choice of readings in a sentence, with the bundle that is built
    script: ["python -m scripts.train_context '${vars.training}'"]
  - name: measures
    help: Print the accuracy on a folder of gold files
    script: ["python -m scripts.evaluate '${vars.gold}'"]
  - name: timings
    help: Measure speed and memory beside the peers, and draw the chart
    script: ["python -m scripts.benchmark '${vars.gold}' docs/images/benchmark.svg"]
  - name: agreement
    help: Compare the finite-state approximations with the exact parser
    script: [python -m scripts.approximation]
