"""A photo as it came from a phone or a scanner, made upright, small enough to send, and free of metadata."""

import io
import threading
import warnings
from dataclasses import dataclass

from PIL import Image, ImageOps, ImageStat, UnidentifiedImageError
from pillow_heif import register_heif_opener

LARGEST_PIXELS = 120_000_000
LONG_SIDE, THUMBNAIL_SIDE = 1400, 560
SMALLEST_USEFUL_SIDE = 300
DARKEST_USEFUL_MEAN = 50
FORMATS = ("JPEG", "PNG", "HEIF", "WEBP")

# These are decoded whole, at up to 16 bytes a pixel. Phones take up to 50 megapixels as HEIC.
_MOST_PIXELS = {"PNG": 50_000_000, "WEBP": 16_000_000, "HEIF": 51_000_000, "progressive JPEG": 40_000_000}
_one_at_a_time = threading.Lock()

register_heif_opener(thumbnails=False)


class ImageError(ValueError):
    pass


@dataclass(frozen=True)
class Photo:
    jpeg: bytes
    thumbnail: bytes
    warning: str


def prepared(content: bytes) -> Photo:
    try:
        with (
            _one_at_a_time,
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=FORMATS) as image,
        ):
            _require_within_memory(image)
            short_side = min(image.size)
            image.draft(None, (LONG_SIDE, LONG_SIDE))  # A JPEG is then decoded at a fraction of its size.
            pixels = _plain_colors(ImageOps.exif_transpose(_reduced(image)))
    except Image.DecompressionBombError:
        raise ImageError(f"The photo has more than {LARGEST_PIXELS // 10**6} megapixels.") from None
    except ImageError:
        raise
    except UnidentifiedImageError:
        raise ImageError("That is not a JPEG, PNG, HEIC or WebP photo.") from None
    except (OSError, ValueError, EOFError, SyntaxError, RuntimeError):  # Each decoder has its own way to fail.
        raise ImageError("The photo is damaged or cut off. Send it again.") from None
    return Photo(_jpeg(pixels, LONG_SIDE), _jpeg(pixels, THUMBNAIL_SIDE), _warning(pixels, short_side))


def _require_within_memory(image: Image.Image) -> None:
    kind = "progressive JPEG" if image.info.get("progressive") else image.format or ""
    if image.width * image.height > (most := _MOST_PIXELS.get(kind, LARGEST_PIXELS)):
        advice = " Save it smaller, or as a plain JPEG." if most < LARGEST_PIXELS else ""
        raise ImageError(f"The photo has more than {most // 10**6} megapixels.{advice}")


def _reduced(image: Image.Image) -> Image.Image:
    """Before it is turned or converted, since each of those makes a copy."""
    if (factor := max(image.size) // (2 * LONG_SIDE) + 1) == 1:
        return image
    size = (max(image.width // factor, 1), max(image.height // factor, 1))
    smaller = image.reduce(factor) if image.mode in ("RGB", "L") else image.resize(size, Image.Resampling.NEAREST)
    smaller.info["exif"] = image.getexif().tobytes()
    return smaller


def _plain_colors(image: Image.Image) -> Image.Image:
    """On a new white canvas, which takes none of the file's metadata with it."""
    if image.mode.startswith("I"):  # 16-bit gray, from a scanner, which a plain conversion would turn white.
        image = image.point(lambda level: level / 257)
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail((LONG_SIDE, LONG_SIDE))
    canvas = Image.new("RGB", image.size, "white")
    canvas.paste(image, mask=image if image.mode == "RGBA" else None)
    return canvas


def _jpeg(pixels: Image.Image, side: int) -> bytes:
    copy, file = pixels.copy(), io.BytesIO()
    copy.thumbnail((side, side))
    copy.save(file, "JPEG", quality=85, progressive=True)
    return file.getvalue()


def _warning(pixels: Image.Image, short_side: int) -> str:
    faults = {
        "small": short_side < SMALLEST_USEFUL_SIDE,
        "dark": ImageStat.Stat(pixels.convert("L")).mean[0] < DARKEST_USEFUL_MEAN,
    }
    found = " and ".join(word for word, is_so in faults.items() if is_so)
    return found and f"This photo may be too {found} to recognize anyone. Ask for a better one."
