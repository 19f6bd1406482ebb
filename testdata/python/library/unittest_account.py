import io
import unittest
from unittest import mock


def ask_age():
    return int(input("Age? "))


class Checks(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        print("once")

    def setUp(self):
        self.addCleanup(print, "cleaned", self.id())

    def test_lists(self):
        self.assertEqual([1, 2, 3], [1, 2, 4, 5])

    def test_text(self):
        self.assertEqual("hello\nworld\n", "hello\nword\n", "spelling")

    def test_raises(self):
        with self.assertRaisesRegex(ValueError, "literal"):
            int("x")
        self.assertRaises(KeyError, len, [])

    def test_each(self):
        for number in (2, 3):
            with self.subTest(number=number):
                self.assertAlmostEqual(number % 2, 0)

    @unittest.skip("later")
    def test_skipped(self):
        pass

    @mock.patch("builtins.input", side_effect=["41"])
    def test_input(self, typed):
        self.assertEqual(ask_age(), 41)
        typed.assert_called_once_with("Name? ")

    def test_error(self):
        {}["missing"]


report = io.StringIO()
unittest.main(testRunner=unittest.TextTestRunner(report, verbosity=2), exit=False)
print(*[line for line in report.getvalue().splitlines() if not line.startswith(("Ran ", "  File", "    "))], sep="\n")

service = mock.MagicMock(name="service")
service.fetch.return_value = [1]
with service as session:
    print(service.fetch("a", limit=2), len(session), service.mock_calls, service.fetch.call_args.kwargs)
with mock.patch("builtins.open", mock.mock_open(read_data="a\nb\n")), open("any") as file:
    print(list(file))
