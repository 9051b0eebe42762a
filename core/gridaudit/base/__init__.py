"""What every layer uses: text, translations, problems and safe writing."""
