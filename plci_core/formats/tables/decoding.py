"""From bytes to text, whichever way it was saved."""

import codecs
import re

from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.sources import SourceFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_KINDS = {
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"): "a picture",
    (b"%PDF-",): "a PDF document",
    (b"\xd0\xcf\x11\xe0",): "an old or password-protected Office file (.xls, .doc)",
    (b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"): "an archive other than zip or gzip",
}
_CODE_PAGES = ["cp1251", "cp932", "gb18030", "cp949", "big5", "cp1253", "cp1255", "cp1256", "cp874"]
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([\w.-]+)")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_STRAY = re.compile(r"[\udc80-\udcff]")
_SAMPLE = 1 << 16


class NotDataError(PlciError):
    """A file of a kind that holds no network. Inside an archive it is passed over."""


def decode(file: SourceFile, encoding: str | None, notes: list[str]) -> str:
    """The text with plain line ends. `encoding` serves where the bytes are not Unicode."""
    for starts, kind in _OTHER_KINDS.items():
        if file.data.startswith(starts):
            raise NotDataError(f"{file.name} is {kind}. Save the data as CSV or xlsx.")
    text = _text(file, encoding, notes).lstrip("\ufeff").rstrip("\x1a\x00")
    if len(_CONTROLS.findall(text[:_SAMPLE])) > max(2, len(text[:_SAMPLE]) / 50):
        raise NotDataError(f"{file.name} is not text. Save the data as CSV or xlsx.")
    if not text or text.isspace():
        raise NotDataError(f"{file.name} is empty.")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("```"):  # pasted from a chat or a README; the line numbers stay
        text = text[max(text.find("\n"), 0) :].rstrip().removesuffix("```")
    return text


def _text(file: SourceFile, encoding: str | None, notes: list[str]) -> str:
    data = file.data
    if wide := _wide_encoding(data):
        return _strictly(file, wide)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        first = error.start
    declared = _DECLARED.match(data[:200])
    if not encoding and declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    if encoding:
        return _strictly(file, encoding)

    mixed = data.decode("utf-8", "surrogateescape")
    encoding = _code_page(data[max(data.rfind(b"\n", 0, first), 0) :][:_SAMPLE])
    sample = mixed[:_SAMPLE]
    stray = len(_STRAY.findall(sample))
    if stray <= len(sample) - len(sample.encode("ascii", "ignore")) - stray:
        encoding = "UTF-8 mixed with cp1252"
        text = _STRAY.sub(
            lambda byte: bytes([ord(byte[0]) & 255]).decode("cp1252", "replace"), mixed
        )
    else:
        text = data.decode(encoding, "replace")
    at = next((at for at, letter in enumerate(text) if not letter.isascii()), 0)
    example = (text[max(at - 12, 0) : at].split("\n")[-1] + text[at : at + 12]).splitlines()[0]
    notes.append(
        f"{file.name} is not plain UTF-8 and is read as {encoding}. If {shown(example)} looks "
        "wrong, set the encoding option."
    )
    return text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _strictly(file: SourceFile, encoding: str) -> str:
    try:
        return file.data.decode(encoding)
    except UnicodeError:
        raise PlciError(f"{file.name} is damaged, cut short or not in {encoding}.") from None
    except (LookupError, ValueError):
        raise PlciError(
            f"{file.name}: there is no encoding {shown(encoding)}. Try cp1252, cp1250 or shift_jis."
        ) from None


def _code_page(sample: bytes) -> str:
    # Accents stand alone among plain letters; other scripts fill whole words. Detectors guess
    # badly between the Latin code pages on a few names, so the commonest is taken.
    japanese = sample.rpartition(b"\n")[0].decode("cp932", "replace")
    kanji = re.findall(r"[\u3040-\u30ff\u4e00-\u9fff]{2,}", japanese)
    leads = re.findall(rb"[\x81-\x9f]", sample)  # Shift JIS's, which other code pages hardly use
    if "\ufffd" not in japanese and len(leads) >= len("".join(kanji)) > max(3, len(leads) / 3):
        return "cp932"
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if sum(map(len, runs)) < 2 * len(runs):
        return "cp1252"
    from charset_normalizer import from_bytes

    lines = b"\n".join(line for line in sample.split(b"\n")[:-1] if not line.isascii())
    best = from_bytes(lines or sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
