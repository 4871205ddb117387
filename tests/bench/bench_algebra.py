"""The reports on fields, cyclic codes and structure, each as a whole process."""

from measure import batch, show

REPORTS = [
    "q 256; field",
    "factors 255",
    "q 256; factors 255",
    "factors 239",
    "q 256; factors 227",
    "q 243; factors 251",
    "code bch n=255 k=131; polynomials",
    "code bch n=255 k=131; division",
    "code bch n=255 k=131; decode x^200+x^7+1 own",
    "q 256; code rs n=255 k=223; polynomials",
    "q 256; code rs n=255 k=223; hierarchy",
    "q 256; code rs n=255 k=223; lightest",
    "code qr 239; polynomials",
    "code goppa 8 10 255; generator",
    "code weighted-goppa 3 3; lightest",
    "code hamming 8; lightest",
    "code hamming 8; hierarchy",
    "code hamming 8; information-sets list",
    "code golay extended; hierarchy",
    "code nordstrom-robinson; regions",
    "code panchenko 8 72 fewest; check",
    "code panchenko 9; explain spectrum at 8",
    "polyalphabetic 3 40 50 50 55 60",
    "blocks 128 127; lambda 1 2; random-codes",
]


def algebra() -> None:
    for commands in REPORTS:
        show(commands, 1000 * batch(commands).seconds, "ms", most=50)
    show("code qr 47; hierarchy", batch("code qr 47; hierarchy", 1).seconds, "s")
    show("hierarchy of a random [40,20] code", batch("blocks 40; code random 20; hierarchy", 1).seconds, "s")


SECTIONS = [algebra]
