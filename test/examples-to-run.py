# SPDX-License-Identifier: GPL-2.0-or-later
# The examples that ./test.py runs: (command, whether to run it, whether under valgrind too).
# It runs them two folders below the top of the tree.
cpp_examples = [
    ("cflow-beside-tcp", "True", "False"),
    ("cflow-butterfly", "True", "True"),
    ("cflow-lan", "True", "False"),
    ("cflow-loss", "True", "False"),
    ("cflow-overlay", "True", "False"),
    ("cflow-own-code", "True", "False"),
    ("cflow-own-controller", "True", "False"),
    ("cflow-own-data", "True", "False"),
    ("cflow-own-routing", "True", "False"),
    ("cflow-topology --topology=../../contrib/cflow/examples/abilene.graphml", "True", "False"),
    ("cflow-wifi-relay", "True", "False"),
]
