"""Pictures of simulations. `plans` chooses them and is light; `drawing` makes them, with matplotlib and NumPy."""

WIDTH, HEIGHT = 560, 440  # in CSS pixels
