"""Codes as exercises and standards give them, and what a decoder tells of its work."""

from support import Case


class DecoderReports(Case):
    def test_erasures_use_up_the_radius(self):
        for word, radius in ("0 0 0 5 0 0 0", 2), ("0 ? 0 5 0 ? 0", 1), ("? ? 0 0 ? ? 0", 0), ("? ? ? 0 ? ? 0", None):
            self.assertEqual(self.report(f"q 8; code rs 3 7; decode {word} own")["radius"], radius)
