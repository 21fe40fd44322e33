"""A clone is built, installed and packaged, and then deleted. Each install must work by itself."""

import os
import re
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from problems import SAFE, UNSAFE
from program import require
from runner.process import execute
from runner.solvers import PROJECT
from scratch import ScratchTest

SKIPPED = 77
ON_DEBIAN = Path("/etc/debian_version").exists()
TOOLS = ["git", "cc", "nm", "pkg-config", *(["dpkg-shlibdeps", "file"] if ON_DEBIAN else [])]
BUILD_PATIENCE = 500.0

CLIENT = PROJECT / "tests/install"
Z3_ROOT = os.environ["EHC_Z3_ROOT"]
SCRATCH = tempfile.TemporaryDirectory()
PREFIXES = Path(SCRATCH.name)

# In a fenced block: `$ COMMAND`, and the lines that it prints.
TRANSCRIPT = re.compile(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)


def run(*command, stdin=""):
    done = execute([*map(str, command)], BUILD_PATIENCE, stdin)
    require(done.status == 0, f"{command} failed", done)
    return done.stdout


def clone_project(folder):
    """From a repository made for the purpose, so that changes are tested before their commit."""
    origin = folder / "origin.git"
    git = ["git", "-C", PROJECT, f"--git-dir={origin}", f"--work-tree={PROJECT}"]
    run("git", "init", "--bare", origin)
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=test", "-c", "user.email=test", "commit", "--message=Snapshot")
    run("git", "clone", origin.as_uri(), folder / "clone")
    return folder / "clone"


def build_project(source):
    """Without optimisation, which would double the time."""
    build = source / "build"
    options = [f"-DZ3_ROOT={Z3_ROOT}", "-DCMAKE_BUILD_TYPE=None", "-DBUILD_TESTING=OFF"]
    run("cmake", "-S", source, "-B", build, *options)
    run("cmake", "--build", build, "--parallel", len(os.sched_getaffinity(0)))
    return build


def unpack_packages(build):
    quick = ["-D", "CPACK_DEBIAN_COMPRESSION_TYPE=none"]
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", build, *quick)
    (archive,) = build.glob("*.tar.gz")
    (PREFIXES / "archive").mkdir()
    run("tar", "-xf", archive, "--strip-components=1", "-C", PREFIXES / "archive")
    for package in build.glob("*.deb"):
        run("dpkg-deb", "--raw-extract", package, PREFIXES / "deb")


def setUpModule():
    unittest.addModuleCleanup(SCRATCH.cleanup)
    os.environ.update(GIT_CONFIG_GLOBAL=os.devnull)
    with tempfile.TemporaryDirectory() as folder:
        build = build_project(clone_project(Path(folder)))
        run("cmake", "--install", build, "--prefix", Path(folder, "prefix"))
        shutil.move(Path(folder, "prefix"), PREFIXES / "moved")
        unpack_packages(build)


class Installed(ScratchTest):
    prefix = PREFIXES / "moved"

    def shell(self, command):
        """With the installed programs first on the PATH. Both streams count as the output."""
        script = f'cd "$1"; PATH=$2/bin:$PATH; exec 2>&1; {command}'
        return execute(["sh", "-c", script, "sh", self.folder, self.prefix], BUILD_PATIENCE).stdout

    def find(self, name):
        (path,) = self.prefix.rglob(name)
        return path

    def check_client(self, client):
        self.assertEqual(run(client, stdin=SAFE), "sat\n")
        self.assertEqual(run(client, stdin=UNSAFE), "unsat\n")

    def test_the_examples_of_the_readme(self):
        for folder in ("docs", "benchmarks"):
            (self.folder / folder).symlink_to(PROJECT / folder)
        steps = TRANSCRIPT.findall(self.find("README.md").read_text(encoding="utf-8"))
        self.assertTrue(any("ehcsolve" in command for command, _ in steps))
        for command, output in steps:
            shown = re.fullmatch(r"cat ([\w.-]+)", command)
            if shown:
                self.write(shown[1], output)
            self.assertEqual(self.shell(command.replace("build/", "")), output, command)

    def test_a_program_is_verified(self):
        self.write("one.irt", "one :: {v:Int | v > 0}\none = 1\n")
        self.assertEqual(self.shell("irt2ehc one.irt | ehcsolve"), "sat\n")

    def test_fixpoint_is_a_link_in_a_folder_of_its_own(self):
        (link,) = (self.prefix / "libexec/ehcsolve").iterdir()
        self.assertEqual(link.name, "fixpoint")
        self.assertTrue(link.samefile(self.prefix / "bin/ehcsolve"))

    def test_so_is_z3(self):
        (link,) = (self.prefix / "libexec/ehcsolve-z3").iterdir()
        self.assertEqual(link.name, "z3")
        self.assertTrue(link.samefile(self.prefix / "bin/ehcsolve"))
        self.assertRegex(run(link, "-version"), r"^Z3 version \d")

    @unittest.skipUnless(Z3_ROOT, "this build uses the system's Z3")
    def test_it_brings_its_own_z3(self):
        for user in (self.prefix / "bin/ehcsolve", self.find("libehc.so")):
            self.assertRegex(run("ldd", user), rf"libz3\S* => {re.escape(str(self.prefix))}/")
        self.assertIn("Microsoft", self.find("LICENSE.z3").read_text())

    def test_the_man_pages_have_every_option(self):
        for program in ("ehcsolve", "irt2ehc"):
            page = self.find(f"{program}.1").read_text().replace("\\-", "-")
            options = re.findall(r"(?m)^  (-\S+)", self.shell(f"{program} --help"))
            self.assertTrue(options)
            for option in options:
                self.assertIn(f".TP\n.B \\&{option}", page)

    def test_the_library_exports_the_functions_of_its_header(self):
        declared = re.findall(r"\b(ehc_\w+)\(", self.find("ehc.h").read_text())
        symbols = run("nm", "--dynamic", "--defined-only", self.find("libehc.so"))
        self.assertEqual({line.split()[-1] for line in symbols.splitlines()}, set(declared))

    def compile_by_pkg_config(self, source):
        flags = run("pkg-config", "--cflags", "--libs", self.find("ehc.pc")).split()
        run_path = f"-Wl,-rpath,{self.find('libehc.so').parent}"
        run("cc", "-std=c11", source, *flags, run_path, "-o", self.folder / "client")
        return self.folder / "client"

    def test_a_client_by_pkg_config(self):
        self.check_client(self.compile_by_pkg_config(CLIENT / "client.c"))

    def test_the_client_of_the_manual(self):
        code = re.search(r"(?s)```c\n(.*?)```", self.find("library.md").read_text())[1]
        client = self.compile_by_pkg_config(self.write("example.c", code))
        self.assertRegex(run(client), r"(?s)^sat\n.*\(define-fun p ")

    def test_a_client_by_cmake(self):
        run("cmake", "-S", CLIENT, "-B", self.folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("cmake", "--build", self.folder)
        self.check_client(self.folder / "client")


class Archive(Installed):
    prefix = PREFIXES / "archive"


@unittest.skipUnless(ON_DEBIAN, "this system makes no .deb")
class DebianPackage(Installed):
    prefix = PREFIXES / "deb/usr"

    def test_it_depends_on_z3_unless_it_brings_one(self):
        control = (PREFIXES / "deb/DEBIAN/control").read_text()
        self.assertRegex(control, r"Depends: .*libgmp")
        self.assertEqual("libz3" in control, not Z3_ROOT)


if __name__ == "__main__":
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        print(f"skipped: this needs {', '.join(missing)}")
        sys.exit(SKIPPED)
    unittest.main()
