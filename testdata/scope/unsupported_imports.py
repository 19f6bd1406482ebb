# --- what CPython has and the runtime lacks
import socket  # hint: unsupported-import
import xml.dom  # hint: unsupported-import
import logging.handlers  # hint: unsupported-import
from subprocess import run  # hint: unsupported-import
from os import fork, getcwd  # hint: unsupported-import
print(socket, xml, logging, run, fork, getcwd)
# --- what both have
import os.path
import collections.abc
from os import path
from collections import abc, Counter
print(os, collections, path, abc, Counter)
