"""The processes behind `stoika serve` and `stoika worker`, and their supervision."""
