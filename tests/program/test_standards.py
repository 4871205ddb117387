"""Codes as exercises and standards give them, and what a decoder tells of its work."""

import binascii
import random
from math import prod

from support import Case


class DecoderReports(Case):
    def test_erasures_use_up_the_radius(self):
        for word, radius in ("0 0 0 5 0 0 0", 2), ("0 ? 0 5 0 ? 0", 1), ("? ? 0 0 ? ? 0", 0), ("? ? ? 0 ? ? 0", None):
            self.assertEqual(self.report(f"q 8; code rs 3 7; decode {word} own")["radius"], radius)

    def numbers(self, commands):
        return {line[0]: line[1:] for step in self.report(commands)["steps"] for line in step["numbers"]}

    def test_the_numbers_of_a_bch_decoding(self):
        """Errors at x^3, x^5 and x^12 in the [15, 5] code."""
        commands = "code bch n=15 k=5; decode x^3+x^5+x^12 own"
        numbers = self.numbers(commands)
        self.assertEqual(numbers["syndromes"], ["1", "1", "α^10", "1", "α^10", "α^5"])
        self.assertEqual(numbers["3"], ["α^10", "α^5", "2", "α^5·x^2 + x + 1"])
        self.assertEqual(numbers["6"][1:], ["0", "3", "α^5·x^3 + x + 1"])
        self.assertEqual(numbers["locator"], ["σ(x) = x^3 + x^2 + α^5"])
        self.assertEqual((numbers["X"], numbers["value"]), (["α^3", "α^5", "α^12"], ["1", "1", "1"]))
        self.assertRegex(self.text(commands), r"syndromes +1 +1 +α\^10")
        for form in "csv", "latex":
            self.assertRegex(
                self.text(commands.replace("decode", f"export {form} - decode")), "syndromes.{1,8}1.{1,8}1"
            )

    def test_the_multipliers_of_a_generalized_code_are_shown(self):
        points, given = [0, 1, 2, 3, 4], [1, 2, 2, 3, 6]
        expected = [pow(v * prod(x - y for y in points if y != x), -1, 7) for x, v in zip(points, given)]
        numbers = self.numbers("q 7; code grs 3 points=0,1,2,3,4 multipliers=1,2,2,3,6; decode 00100 own")
        self.assertEqual(list(map(int, numbers["v"])), expected)

    def test_explain_tells_of_the_word_just_decoded(self):
        code = "q 8; code rs 3 7; decode 0 0 0 5 0 0 0 own"
        self.assertEqual(self.report(f"{code}; explain decode"), self.report(code.replace("decode", "explain decode")))
        self.assertIn("Changing 1 symbol", self.report(f"{code}; explain decode")["notes"])
        self.assertIn("stands as it was", self.report(f"{code}; code rs 4; explain decode")["notes"])


class KeptKnowledge(Case):
    def assert_corrects(self, commands, radius):
        report = self.report(f"{commands}; message random; error random {radius}; decode own")
        self.assertEqual(
            (report["radius"], report["error_weight"], report["correct"]), (radius, radius, True), commands
        )

    def test_a_pasted_cyclic_code_gets_its_bound_and_its_decoder(self):
        self.text(
            "code bch n=255 k=139; export text g.txt; export text h.txt check;"
            "shorten 253 254 255; export text short.txt"
        )
        for load in "load g.txt", "load check h.txt", "load short.txt":
            self.assert_corrects(load, 15)
        self.assert_summary("load g.txt", d=31)
        self.assert_corrects("q 16; code rs n=15 k=4; dual", 2)

    def test_the_page_keeps_the_syndrome_decoder_for_a_small_matrix(self):
        self.assertEqual(self.report("matrix 1101000/0110100/0011010/0001101; decode auto")["decoder"], "syndrome")

    def test_operations_keep_the_decoder(self):
        for operations, radius in (
            ("shorten 1 2 3", 16),
            ("puncture 7 200", 15),
            ("extend", 16),
            ("permute 9 3", 16),
            ("hold", 16),
            ("shorten 5; permute 200 1; puncture 2; reduce; name c; code none; code c", 15),
        ):
            self.assert_corrects(f"q 256; code rs n=255 k=223; {operations}", radius)
        self.assertTrue(
            self.report("q 256; code rs n=255 k=223; shorten 1 2 3; message random; error random 16; decode")["correct"]
        )
        self.assert_corrects("code golay; extend; permute 24 5; shorten 2", 3)
        self.assert_corrects("blocks 7 7; lambda 1 2; code construction-12; permute 2 1", 2)
        self.text("code bch n=63 k=39; export text g.txt")
        self.assert_corrects("load g.txt; permute 7 3; shorten 9; puncture 1 2", 3)
        self.assert_summary("code bch n=255 k=139; hold; extend", d=32)

    def test_the_steps_name_the_positions_of_the_derived_code(self):
        steps = self.report("q 16; code rs n=15 k=11; shorten 1 2; permute 13; error at 1 5; error at 4 2; decode own")[
            "steps"
        ]
        self.assertIn(["position", "4", "1"], steps[-2]["numbers"])

    def test_a_list_keeps_its_decoder_for_the_z_channel(self):
        report = self.report(
            "code varshamov-tenengolts 8; permute 8 3; shorten 2; message random; error random 1; decode own"
        )
        self.assertEqual((report["correct"], report["error_weight"]), (True, 1))

    def test_an_edit_ends_it(self):
        self.assert_refused("code bch n=15 k=7; hold; entry 1 15 1; decode own", "no decoder of its own")


class Polynomials(Case):
    def test_any_letter_and_a_name(self):
        for typed in "1+D+D^3", "g(x) = x^3 + x + 1", "g(Z)=1 + Z + Z^3", "a^3+a+1", "g = t^3 + t + 1", "g(x) = 0b1011":
            self.assertEqual(self.report(f"code cyclic {typed}; polynomials")["generator"], [1, 1, 0, 1], typed)
        self.assertEqual(self.report("q 4; code cyclic (y+a)(y+a^2) 3; polynomials")["generator"], [1, 1, 1])
        self.assertEqual(self.report("code cyclic x^3+x+1; decode r(z) = 1+z")["codeword"], [1, 1, 0, 1, 0, 0, 0])
        self.assertEqual(self.report("q 4; matrix 1 2 3; decode w^2 1 w")["codeword"], [3, 1, 2])
        self.assertEqual(self.report("q 8 modulus z^3+z^2+1; field"), self.report("q 8 modulus 13; field"))
        self.assert_refused("q 4; code cyclic x^2+wx+1", "two letters, x and w")

    def test_bare_digits_are_asked_about(self):
        for command in "code cyclic 11001", "q 16 modulus 11001":
            self.assert_refused(command, "which end", "right, type x^4+x^3+1", "left, x^4+x+1")


class ChosenAlpha(Case):
    def generator(self, commands):
        return self.report(f"{commands}; polynomials")["generator"]

    def test_the_reciprocal_polynomial_gives_the_reversed_code(self):
        for code, q, primitive in (
            ("bch n=63 k=51", 2, "x^6+x^5+1"),
            ("bch n=21 k=12", 2, "x^6+x^5+x^3+x^2+1"),
            ("zeros 15 1 3", 2, "0x19"),
        ):
            chosen = self.generator(f"q {q}; code {code} primitive={primitive}")
            usual = self.generator(f"q {q}; code {code}" + (" primitive=x^6+x+1" if "63" in code else ""))
            self.assertEqual(chosen, usual[::-1])
        self.assertEqual(
            self.generator("code bch n=63 k=51 primitive=x^6+x+1"), [1, 0, 0, 1, 1, 1, 0, 0, 1, 0, 1, 0, 1]
        )

    def test_an_exercise_under_its_own_modulus(self):
        field, word = "q 8 modulus x^3+x^2+1", "(x+a)(x+a^2)"
        self.assertIn("primitive=x^3+x^2+1", self.call("--batch", "-e", f"{field}; code rs n=7 k=5").stderr)
        self.assertFalse(self.report(f"{field}; code rs n=7 k=5; syndrome {word}")["is_codeword"])
        chosen = f"{field}; code rs n=7 k=5 primitive=x^3+x^2+1"
        self.assertEqual(self.call("--batch", "-e", chosen).stderr, "")
        self.assertTrue(self.report(f"{chosen}; syndrome {word}")["is_codeword"])
        for held in "", "hold":
            report = self.report(f"{chosen}; {held}; polynomials")
            self.assertEqual((report["zeros"], report["alpha"]), ([1, 2], "α = a"))

    def test_the_decoder_counts_in_powers_of_that_alpha(self):
        steps = self.report("code bch n=15 k=7 primitive=x^4+x^3+1; decode x^5 own")["steps"]
        self.assertIn(["syndromes", "α^5", "α^10", "1", "α^5"], steps[0]["numbers"])
        self.assertIn(["field", "GF(16), with α^4 = α^3 + 1"], steps[0]["numbers"])

    def test_refusals(self):
        self.assert_refused("code bch n=15 k=7 primitive=x^4+x^3+x^2+x+1", "not primitive")
        self.assert_refused("code zeros 21 1 primitive=x^4+x+1", "order 15", "21")
        self.assert_refused("q 8; code rs n=7 k=5 primitive=x^6+x+1", "no root there")
        self.assert_refused("code bch n=60 t=2 primitive=x^4+x+1", "less than the length")

    def test_a_binary_polynomial_serves_a_larger_field(self):
        self.assert_summary("q 4; code bch n=15 t=2 primitive=x^4+x^3+1", k=9, d=5)


class ShortenedCodes(Case):
    def test_they_are_the_long_code_shortened_at_its_end(self):
        for q, name, long, n, rest in (
            (2, "bch", 63, 60, "t=2"),
            (3, "bch", 26, 21, "t=2 first=0"),
            (16, "rs", 15, 11, "t=3 first=4"),
        ):
            ends = " ".join(map(str, range(n + 1, long + 1)))
            commands = f"q {q}; code {name} n={long} {rest}; shorten {ends}; name cut; code {name} n={n} {rest}"
            self.assertTrue(self.report(f"{commands}; equivalent cut")["equal"], commands)

    def test_by_k_or_t(self):
        for code in "bch n=60 k=48", "bch n=60 t=2", "bch n=60 k=48 t=2":
            self.assert_summary(f"code {code}", n=60, k=48, d=5)
        self.assert_summary("code bch n=1024 t=3", k=991)
        self.assert_refused("code bch n=60 k=50", "48 and 54")
        self.assert_refused("code bch n=21 k=11", "`shortened`")
        self.assert_refused("q 16; code rs n=15 k=11 t=3", "t = 2, not 3")
        self.assertIn("`shortened` for k = 49", self.call("--batch", "-e", "code bch n=61 t=2").stderr)

    def test_they_survive_a_save(self):
        for code in (
            "code bch n=20 t=2 primitive=x^5+x^3+1",
            "q 16; code rs n=10 t=2 first=0 primitive=x+a^7",
            "code zeros 15 1 primitive=0x19",
        ):
            self.assertEqual(
                self.report(f"{code}; save saved replace; reset; load saved; generator"),
                self.report(f"{code}; generator"),
            )


class Checks(Case):
    def test_the_check_values_of_three_standards(self):
        """The remainder of "123456789" under CRC-8/SMBUS, CRC-16/XMODEM and CRC-24/LTE-A."""
        for width, poly, check in (8, "0x07", "0xF4"), (16, "0x1021", "0x31C3"), (24, "0x864CFB", "0xCDE703"):
            report = self.report(f"code crc {width} {poly} {72 + width}; division 0x313233343536373839")
            self.assertEqual(report["remainder_hex"], check)
            self.assertEqual(sum(bit << i for i, bit in enumerate(report["remainder"])), int(check, 16))

    def test_random_messages_against_binascii(self):
        source = random.Random(26)
        messages = [source.randbytes(20) for _ in range(20)]
        reports = self.reports("code crc 16 0x1021 176\n" + "".join(f"division 0x{m.hex()}\n" for m in messages))
        self.assertEqual([int(r["remainder_hex"], 16) for r in reports], [binascii.crc_hqx(m, 0) for m in messages])

    def test_a_crc_as_a_code(self):
        for poly in "0x1021", "0x11021", "x^16+x^12+x^5+1":
            self.assert_summary(f"code crc 16 {poly} 48; save saved replace; load saved", n=48, k=32, d=4)
        self.assert_refused("code crc 16 0x8408 48", "reflected")
        self.assert_refused("code crc 8 0x1021 48", "degree 12", "width 8")
        self.assert_refused("code crc 16 0x1021 16", "no message")

    def test_cyclic_says_what_it_read(self):
        notice = self.call("--batch", "-e", "code cyclic 0x1021 48").stderr
        self.assertRegex(notice, r"x\^12\+x\^5\+1, with 12 checks.*`code crc`")

    def test_an_idempotent_generates_its_code(self):
        self.assertEqual(self.report("code ideal x+x^2+x^4 7; polynomials")["generator"], [1, 1, 0, 1])
        squares = "+".join(f"x^{s}" for s in {i * i % 23 for i in range(1, 23)})
        self.assert_summary(f"code ideal e(x) = {squares} 23", k=12, d=7)
        self.assert_summary("q 3; code ideal x^2 5", k=5)


class Bytes(Case):
    QR, DATA, CHECKS = "q 256; code rs n=26 k=16 first=0", "205B0B78D172DC4D4340EC11EC11EC11", "C4232777EBD7E7E25D17"

    def test_a_qr_symbol(self):
        report = self.report(f"{self.QR}; division 0x{self.DATA}")
        self.assertEqual(
            (report["remainder_hex"], report["codeword_hex"]), (f"0x{self.CHECKS}", f"0x{self.DATA}{self.CHECKS}")
        )
        report = self.report(f"{self.QR}; decode 0x?? ??, 0x00 ff {self.DATA[8:]} 0000{self.CHECKS[4:]} own")
        self.assertEqual((report["codeword_hex"], report["erased"]), (f"0x{self.DATA}{self.CHECKS}", [25, 26]))

    def test_the_code_of_dvb(self):
        code = "q 256; code rs n=204 k=188 first=0"
        published = [1, 59, 13, 104, 189, 68, 209, 30, 8, 163, 65, 41, 229, 98, 50, 36, 59]
        self.assertEqual(self.report(f"{code}; polynomials")["generator"], published[::-1])
        self.assert_summary(code, n=204, k=188, d=17, t=8)
        self.assertTrue(self.report(f"{code}; message random; error random 8; decode")["correct"])

    def test_bad_bytes(self):
        self.assert_refused(f"{self.QR}; division 0x{self.DATA}1", "byte 17", "two hexadecimal digits")
        self.assert_refused(f"{self.QR}; division 0x2021", "16 symbols, not 2")
        self.assert_refused(f"{self.QR}; division 0x20??", "byte 2", "erasures")
        self.assert_refused(f"{self.QR}; decode 0x2G", "0x2G")


class Bursts(Case):
    def test_known_lengths(self):
        """A [15, 9] code that meets Reiger's bound, Fire's [35, 27] code, and an MDS code."""
        for code, lengths in (
            ("code cyclic x^6+x^5+x^4+x^3+1 15", [6, 3]),
            ("code cyclic (x^5+1)(x^3+x+1) 35", [8, 3]),
            ("code crc 16 0x1021 88", [16, 5]),
            ("q 16; code rs n=12 k=5", [7, 3]),
        ):
            report = self.report(f"{code}; bursts")
            self.assertEqual([report["burst_detected"], report["burst_corrected"]], lengths, code)


class Numbering(Case):
    def test_integer_points_count_in_base_q(self):
        numbers, powers = (
            f"q 4; code alternant 2 2 points={points}; check" for points in ("1,2,4,8,5", "1,a^5,a,a^6,a^4")
        )
        self.assertEqual(self.report(numbers), self.report(powers))
        self.assertIn("in base 4", self.call("--batch", "-e", numbers).stderr)


class Properties(Case):
    def test_the_hexacode_is_hermitian_self_dual(self):
        hexacode = "q 4; matrix 100122/010212/001221"
        report = self.report(f"{hexacode}; properties")
        self.assertEqual((report["self_dual"], report["hermitian_self_dual"]), (False, True))
        self.assertRegex(self.text(f"{hexacode}; properties"), "Hermitian self-dual +yes")
        self.assertTrue(self.report(f"{hexacode}; name h; dual hermitian; equivalent h")["equal"])
        self.assertIsNone(self.report("code golay extended; properties")["hermitian_self_dual"])
        self.assert_refused("q 8; code rs 3 7; dual hermitian", "square")

    def test_the_hermitian_dual_of_a_cyclic_code(self):
        """Its zeros are those that −3·Z leaves out, for the zeros Z of a code over GF(9)."""
        zeros = self.report("q 9; code zeros 8 1 2; dual hermitian; polynomials")["zeros"]
        self.assertEqual(zeros, [s for s in range(8) if s not in (-3 % 8, -6 % 8)])

    def test_maximum_weighted_distance_is_meeting_the_singleton_bound(self):
        source, met = random.Random(7), 0
        for seed in range(40):
            space = f"q {source.choice([2, 3, 5])}; blocks 3 {source.randint(1, 4)}; lambda 1 {source.randint(1, 3)}"
            summary, bounds, properties = self.reports(
                f"{space}; seed {seed}; code random {source.randint(1, 3)}; summary; bounds d; properties"
            )
            bound = next(row["singleton"] for row in bounds["rows"] if row["d"] == summary["d"])
            self.assertEqual(properties["maximum_weighted_distance"], bound == summary["k"])
            met += bound == summary["k"] and not properties["mds"]
        self.assertGreater(met, 0)
        for code in "blocks 4 3; lambda 1 3; code rs 2", "blocks 7 7; lambda 1 2; code construction-12":
            self.assertTrue(self.report(f"q 7; {code}; properties")["maximum_weighted_distance"])


class SampledRates(Case):
    def test_a_time_limit_is_named(self):
        report = self.report("blocks 3 1000; code concatenated 1 3 21; summary; time-limit 0.5; error-rate simulate")
        self.assertIn("time limit", report["notes"])


class AsUsersTypeIt(Case):
    def test_a_block_that_grows_or_shrinks_keeps_the_decoder(self):
        for change, radius in ("shrink", 2), ("grow", 3):
            report = self.report(
                f"code bch n=31 k=16; hold; blocks 9 22; block {change} 1;"
                f"message random; error random {radius}; decode own"
            )
            self.assertEqual((report["radius"], report["correct"]), (radius, True))

    def test_the_codes_of_standards_encode_systematically(self):
        for code, message in ("q 256; code rs n=9 k=3 first=0", "0x10200C"), ("code crc 16 0x1021 32", "0x3132"):
            encoded, divided = self.reports(f"{code}; encode {message}; division {message}")
            self.assertEqual(encoded["codeword_hex"], divided["codeword_hex"])
            self.assertEqual(self.report(f"{code}; decode {encoded['codeword_hex']}")["message"], divided["message"])

    def test_hexadecimal_in_groups_and_brackets(self):
        for typed in "0x31 32", "0x31 0x32", "[0x31, 0x32]", "0X3132":
            self.assertEqual(self.report(f"code crc 8 0x07 24; encode {typed}")["codeword_hex"], "0x313272")
            self.assertEqual(
                self.report(f"q 256; code rs n=4 k=2 first=0; encode {typed}")["codeword"][2:], [0x32, 0x31]
            )

    def test_alpha_as_a_number_or_an_element(self):
        for q, short, long in (256, "301", "x^8+x^5+x^3+x^2+1"), (7, "5", "x-5"), (16, "a^7", "x+a^7"):
            first, second = (
                self.report(f"q {q}; code rs n={q - 1} t=1 primitive={typed}; save s replace; load s; polynomials")
                for typed in (short, long)
            )
            self.assertEqual(first, second)
        typed = "q 8 modulus 13; code cyclic (x-a)(x-a^2) 7"
        self.assertIn("primitive=x^3+x^2+1", self.call("--batch", "-e", typed).stderr)
        self.assertEqual(self.report(f"{typed} primitive=a; polynomials")["zeros"], [1, 2])

    def test_likely_slips_are_named(self):
        self.assert_refused("code cyclic h(x) = x^4+x^2+x+1 7", "check polynomial")
        self.assert_refused("code crc 16 8005 48", "0x8005")
        self.assert_refused("code cyclic x3+x+1 7", "^ before an exponent")
        self.assert_refused("code cyclic (x^7-1)/(x^3+x+1) 7", "quotient")
        self.assertIn("`shortened`", self.call("--batch", "-e", "q 256; code rs n=15 k=5 first=0").stderr)
