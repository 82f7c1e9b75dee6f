from base64 import b64decode
from io import BytesIO

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image

from shiprel.teaching.pictures import capture


def test_a_large_area_keeps_its_colour_among_thousands_of_others():
    figure = plt.figure(facecolor="#EAEAEA", layout="none")
    figure.add_axes((0.5, 0, 0.5, 1)).imshow(np.random.default_rng(1).random((80, 80, 3)))
    picture = capture(figure, "Noise beside a pale grey.")
    plt.close(figure)

    image = Image.open(BytesIO(b64decode(picture.src.partition(",")[2]))).convert("RGB")
    assert image.getpixel((10, 10)) == (0xEA, 0xEA, 0xEA)
