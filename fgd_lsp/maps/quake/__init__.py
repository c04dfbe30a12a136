"""The `.map` format of Quake, Half-Life and their descendants."""
