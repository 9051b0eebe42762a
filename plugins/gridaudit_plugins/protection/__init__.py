"""What the wiring checks and the fire hazard plugin both know of cables and their devices. It is no plugin itself."""
