"""`automorphisms` and `equivalent`, against the orders of well-known groups."""

import itertools
import math
import random

from support import Case, drive

HAMMING = "matrix 1000011/0100101/0010110/0001111"


def general_linear(m, q):
    return math.prod(q**m - q**i for i in range(m))


def projective_special_linear(p):
    return p * (p * p - 1) // 2


class Symmetry(Case):
    def test_known_groups(self):
        mathieu_24, mathieu_12 = math.perm(24, 5) * 48, math.perm(12, 5)
        for code, order, transitivity in (
            ("code golay extended", mathieu_24, 5),
            ("code golay", mathieu_24 // 24, 4),
            ("q 3; code golay extended", 2 * mathieu_12, 5),
            ("q 4; code qr 5 extended", 3 * math.factorial(6) // 2, 4),
            ("code hamming 8", general_linear(8, 2), 2),
            ("q 5; code hamming 3", general_linear(3, 5), 2),
            ("code reed-muller 2 6", 2**6 * general_linear(6, 2), 3),
            ("code qr 47", projective_special_linear(47) // 48, 1),
            ("code qr 71 extended", projective_special_linear(71), 2),
            ("q 7; code repetition 60", 6 * math.factorial(60), 60),
            ("code nordstrom-robinson", 16 * math.factorial(7) // 2, 3),
            ("blocks 48; code random 24", 1, 0),
        ):
            group = self.report(f"{code}; automorphisms")
            self.assertEqual((int(group["order"]), group["transitivity"]), (order, transitivity), code)

    def test_only_positions_of_one_lambda_are_exchanged(self):
        group = self.report("code parity 7; blocks 2 3 2; lambda 1 2 1; automorphisms")
        self.assertEqual((group["order"], group["orbits"]), ("144", [[1, 2, 6, 7], [3, 4, 5]]))

    def test_the_map_takes_this_code_to_the_named_one(self):
        rows = [[1, 0, 0, 2, 3, 1], [0, 1, 0, 4, 4, 1], [0, 0, 1, 1, 0, 3]]
        other = [[row[i] * scale % 5 for i, scale in zip((3, 0, 5, 1, 2, 4), (2, 1, 3, 4, 1, 2))] for row in rows]
        found = self.report(f"q 5; matrix {other}; name b; matrix {rows}; equivalent b")
        self.assertEqual((found["equivalent"], found["equal"]), (True, False))
        images = [[0] * 6 for _ in rows]
        for image, row in zip(images, rows):
            for symbol, scale, target in zip(row, found["scales"], found["permutation"]):
                image[target - 1] = symbol * scale % 5
        self.assert_summary(f"q 5; matrix {other + images}", k=3)

    def test_a_no_names_what_differs(self):
        square = "code reed-muller 1 3; sum reed-muller 1 3; blocks 16; lambda 1; name a"
        d16 = "/".join("00" * i + "1111" + "00" * (6 - i) for i in range(7)) + "/" + "01" * 8
        for commands, invariant, values in (
            ("code golay; equivalent golay extended", "length", ["23", "24"]),
            (f"{HAMMING}; equivalent simplex 3", "dimension", ["4", "3"]),
            ("matrix 1100/0011; name a; matrix 1110/0001; equivalent a", "Hamming weight 1", ["1", "0"]),
            ("blocks 1 2; lambda 1 2; matrix 110; name a; matrix 011; equivalent a", "weighted weight 3", ["0", "1"]),
            (f"{square}; matrix {d16}; equivalent a", "Hamming weight 8 that lighter ones do not span", ["128", "0"]),
            ("code qr 31 extended; equivalent reed-muller 2 5", "automorphisms", ["14880", "319979520"]),
        ):
            found = self.report(commands)
            self.assertEqual((found["equivalent"], found["permutation"], found["values"]), (False, None, values))
            self.assertIn(invariant, found["invariant"])

    def test_lists_of_words_are_compared_under_permutations(self):
        first = "q 3; matrix words 012/110/200; pin"
        self.assertEqual(self.report(f"{first}; matrix words 120/101/002; equivalent")["permutation"], [2, 3, 1])
        self.assertFalse(self.report(f"{first}; matrix words 021/220/100; equivalent")["equivalent"])

    def test_comparing_leaves_the_state_alone(self):
        self.assert_summary(f"{HAMMING}; blocks 3 4; equivalent golay", n=7, blocks=[3, 4])

    def test_the_group_proves_an_assignment_among_millions_the_best(self):
        self.assertTrue(self.report("code golay extended; blocks 12 12; lambda 1 2; assignment")["optimal"])

    def test_the_page_shows_the_order_the_orbits_and_a_generator(self):
        screen = drive(":matrix 11100/00111; blocks 3 2; lambda 1 2; view tables symmetry")
        for line in ("order    4 = 2²", "orbits   3, with 1 fixed position", "position  1  2  3│ 4  5",
                     "orbit     A  A  ·│ B  B", "1 of 2   ("):
            self.assertIn(line, screen)

    def test_a_matrix_in_another_order_is_named(self):
        for code, name in (
            ("code golay extended", "extended Golay"),
            ("q 3; code golay", "Golay"),
            ("q 4; code hamming 3", "Hamming"),
            ("code hamming 4; extend", "extended Hamming"),
            ("code reed-muller 2 5", "Reed-Muller"),
            ("code qr 31 extended", "extended quadratic-residue"),
            ("code bch 5 15 cyclic", "BCH"),
            ("q 8; code rs n=7 k=3", "Reed-Solomon"),
        ):
            self.assertIn(f"the {name} code (`code", self.text(f"{code}; hold; permute 3 1 5; summary"))
        self.assertNotIn("(`code", self.text("blocks 24; code random 12; hold; summary"))

    def test_refusals(self):
        self.assert_refused("code golay; equivalent", "the other code is missing")
        self.assert_refused("code golay; equivalent gollay", "gollay")
        self.assert_refused("blocks 300; code random 150; automorphisms", "2^34 steps")
        self.assert_refused("q 256; code rs n=255 k=223; automorphisms", "250000")
        self.assert_refused("q 256; code repetition 300; automorphisms", "512 MiB")
        self.assertTrue(self.report("blocks 300; code random 150; name a; equivalent a")["equal"])

    def test_lists_of_words_are_also_compared_with_their_symbols_renamed(self):
        source, answers = random.Random(26), set()
        for _ in range(40):
            q, n = source.choice([(2, 4), (3, 3)])
            space = list(itertools.product(range(q), repeat=n))
            first, second = source.sample(space, 4), source.sample(space, 4)

            def image(order, names):
                return {tuple(names[order.index(j)][word[order.index(j)]] for j in range(n)) for word in first}

            renamings = list(itertools.product(itertools.permutations(range(q)), repeat=n))
            orders = [(*order, n - 1) for order in itertools.permutations(range(n - 1))]
            expected = any(image(order, names) == set(second) for order in orders for names in renamings)
            rows = ["/".join("".join(map(str, word)) for word in words) for words in (second, first)]
            report = self.report(f"q {q}; matrix words {rows[0]}; name other; matrix words {rows[1]};"
                                 f"blocks {n - 1} 1; lambda 1 2; equivalent other")
            self.assertEqual(report["isometric"], expected, rows)
            if "isometry" in report:
                found = report["isometry"]
                self.assertEqual(image([i - 1 for i in found["permutation"]], found["symbols"]), set(second))
            answers.add((report["equivalent"], expected))
        self.assertLessEqual({(False, False), (False, True)}, answers)
