from .kernel.reading import PathReading
from .resources import Resources

def allowed(resources: Resources, found: list[PathReading]) -> list[PathReading]: ...
