import logging
import sys
import traceback
import warnings

logging.basicConfig(stream=sys.stdout, level=logging.INFO, format="%(levelname)-8s %(name)s %(funcName)s:%(lineno)d %(message)s")
log = logging.getLogger("shop.till")


def pay(amount):
    log.debug("hidden")
    log.info("paying %.2f", amount)
    logging.getLogger("shop").setLevel("ERROR")
    log.warning("hidden too")
    logging.error("no change")


pay(3)
try:
    try:
        pay(1 / 0)
    except ZeroDivisionError as error:
        raise ValueError("bad amount") from error
except ValueError as error:
    print(*[line for line in traceback.format_exc().splitlines() if "File" not in line], sep="\n")
    print([(entry.name, entry.lineno, entry.line) for entry in traceback.extract_tb(error.__traceback__)])
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    warnings.warn("old", DeprecationWarning)
print(caught[0].category, caught[0].message, caught[0].lineno)
