import argparse
import contextlib
import sys

def attempt(parser, line):
    print("$", line)
    with contextlib.redirect_stderr(sys.stdout):
        try:
            print(parser.parse_args(line.split()))
        except SystemExit as leaving:
            print("status", leaving.code)

def even(text):
    if int(text) % 2:
        raise argparse.ArgumentTypeError(f"{text} is odd")
    return int(text)

p = argparse.ArgumentParser(prog="tally", description="Adds up   the numbers, " * 5, epilog="Run %(prog)s again.")
p.add_argument("numbers", metavar="N", type=float, nargs="+", help="what to add")
p.add_argument("output", nargs="?", default="out.txt")
p.add_argument("-v", "--verbose", action="count", default=0, help="say more")
p.add_argument("-n", "--name-list", action="append", help="may be repeated; " * 5)
p.add_argument("--size", type=even, default="4", help="now %(default)s, a %(type)s")
p.add_argument("--mode", choices=["fast", "slow"])
p.add_argument("--at", nargs=2, metavar=("X", "Y"), type=int)
p.add_argument("--sum", dest="how", action="store_const", const="sum", default="max")
p.add_argument("--colour", action=argparse.BooleanOptionalAction)
p.add_argument("--version", action="version", version="%(prog)s 1.0")
p.add_argument("--secret", help=argparse.SUPPRESS)
loudness = p.add_mutually_exclusive_group()
loudness.add_argument("-q", action="store_true")
loudness.add_argument("-l", action="store_false")
for line in (
    "", "-h", "1 -2.5", "-vvq -nAl --name=Bo 3", "--su --no-colour --at 1 2 -- 4", "x", "1 --size 3", "1 --mode odd",
    "1 --at 1", "1 -q -l", "1 --s 2", "1 --what 2", "--version", "1 --sum=2", "1 -n",
):
    attempt(p, line)

common = argparse.ArgumentParser(add_help=False)
common.add_argument("--file", default="a.txt", help="where")
p = argparse.ArgumentParser("notes", formatter_class=argparse.RawTextHelpFormatter, description="Two\n  lines")
p.add_argument_group("tuning", "Rarely needed.").add_argument("--depth", type=int, help="one\ntwo")
commands = p.add_subparsers(dest="command", required=True, help="what to do")
add = commands.add_parser(
    "add", aliases=["a"], help="add a note", parents=[common], formatter_class=argparse.ArgumentDefaultsHelpFormatter
)
add.add_argument("first")
add.add_argument("words", nargs="*")
add.set_defaults(cost=1)
commands.add_parser("show").add_argument("-k", required=True)
for line in "-h", "", "add -h", "--depth 2 a x y z --file b", "add x", "show", "drop", "show -k 1 more":
    attempt(p, line)
print(p.parse_known_args(["--odd", "show", "-k1", "x"]))
