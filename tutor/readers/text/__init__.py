"""What every reader needs: decoding, characters, numbers, limits and notes."""
