"""A photo as it came from a phone or a scanner, made upright, small enough to send, and free of metadata."""

import io
import warnings
from dataclasses import dataclass

from PIL import Image, ImageOps, ImageStat, UnidentifiedImageError
from pillow_heif import register_heif_opener

LARGEST_PIXELS = 120_000_000
LONG_SIDE, THUMBNAIL_SIDE = 1400, 560
SMALLEST_USEFUL_SIDE = 300
DARKEST_USEFUL_MEAN = 50
FORMATS = ("JPEG", "PNG", "HEIF", "WEBP")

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
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content), formats=FORMATS) as image:
            if image.width * image.height > LARGEST_PIXELS:
                raise Image.DecompressionBombError
            short_side = min(image.size)
            image.draft(None, (LONG_SIDE, LONG_SIDE))  # A JPEG is then decoded at a fraction of its size.
            pixels = _plain_colors(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise ImageError(f"The photo has more than {LARGEST_PIXELS // 10**6} megapixels.") from None
    except UnidentifiedImageError:
        raise ImageError("That is not a JPEG, PNG, HEIC or WebP photo.") from None
    except (OSError, ValueError, EOFError, SyntaxError, RuntimeError):  # Each decoder has its own way to fail.
        raise ImageError("The photo is damaged or cut off. Send it again.") from None
    return Photo(_jpeg(pixels, LONG_SIDE), _jpeg(pixels, THUMBNAIL_SIDE), _warning(pixels, short_side))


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
