"""`python -m spacy_dekomp.compiler [ASSETS [BUNDLE]]`"""

import gc
import sys
from pathlib import Path

from ..bundle.container import SHIPPED
from ..errors import DekompError
from .freshness import refresh

if __name__ == "__main__":
    assets, target = [*map(Path, sys.argv[1:]), *[Path("assets"), SHIPPED][len(sys.argv) - 1 :]]
    # Millions of small records are kept to the end, and collecting would only visit them.
    gc.disable()
    try:
        built = refresh(assets, target)
    except DekompError as error:
        sys.exit(str(error))
    size = f"{target.stat().st_size / 1e6:.1f} MB"
    print(f"Wrote {target} ({size})" if built else f"{target} is up to date")
