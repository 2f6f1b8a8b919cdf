"""Reading the files of `--record`, `--spectrum` and `--growth-curve`."""
