"""The rules of the game and its literal solution."""
