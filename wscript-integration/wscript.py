# SPDX-License-Identifier: GPL-2.0-or-later
"""The module under waf, for ns-3.35.

waf takes each folder that holds a wscript for a module of that name, so it
reads this file through the link contrib/cflow/wscript.
"""
import wutils

# header, library, Debian package
THIRD_PARTIES = [
    ("glpk.h", "glpk", "libglpk-dev"),
    ("expat.h", "expat", "libexpat1-dev"),
    ("boost/version.hpp", [], "libboost-dev"),
    ("nlohmann/json.hpp", [], "nlohmann-json3-dev"),
]
MODULES = ["internet", "point-to-point", "traffic-control", "applications",
           "csma"]
EXAMPLE_MODULES = ["flow-monitor"]


def configure(conf):
    if conf.path.name != "cflow":
        conf.fatal("ns-3 names a module after its folder. "
                   f"Rename {conf.path.abspath()} to cflow.")
    for header, library, package in THIRD_PARTIES:
        if not conf.check_cxx(header_name=header, lib=library,
                              uselib_store="CFLOW", mandatory=False):
            conf.fatal(f"cflow needs {header} and its library: "
                       f"apt-get install {package}")


def find(bld, pattern):
    """The matching files in the folders of sources.txt."""
    lines = bld.path.find_node("sources.txt").read().splitlines()
    patterns = [f"{line}/{pattern}" for line in lines if line[:1].islower()]
    return [node.path_from(bld.path) for node in bld.path.ant_glob(patterns)]


def build(bld):
    version = bld.path.find_node("version.txt").read().strip()
    radio = ["wifi"] if "ns3-wifi" in bld.env.NS3_ENABLED_MODULES else []
    module = bld.create_ns3_module("cflow", MODULES + EXAMPLE_MODULES + radio)
    module.source = find(bld, "**/*.cc")
    module.includes = ["."]
    module.defines = [f'CFLOW_VERSION="{version}"',
                      f'CFLOW_NS3_VERSION="{wutils.VERSION}"']
    module.defines += ["CFLOW_WIFI"] if radio else []
    module.use.append("CFLOW")
    bld(features="ns3header", module="cflow",
        source=find(bld, "**/cflow-*.h"))

    tests = bld.create_ns3_module_test_library("cflow")
    tests.source = ["test/cflow-test-suite.cc"]

    if bld.env.ENABLE_EXAMPLES:
        for source in bld.path.ant_glob("examples/*.cc"):
            example = bld.create_ns3_program(source.name[:-3], ["cflow"])
            example.path = source.parent
            example.source = [source]
            example.defines = ["CFLOW_WIFI"] if radio else []
