"""What every layer uses: errors, limits, files, text and the care for the host process."""
