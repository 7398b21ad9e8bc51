"""Labels to codes: 'Females' is female, 'Aged 20 to 24' is 20-24, and a column headed 'From' holds origins.

These functions see only text, never a grid. Each knows the plain words, and adds those of `publishers`.
"""
