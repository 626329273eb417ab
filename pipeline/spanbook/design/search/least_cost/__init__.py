"""The framing and rolled beams that could be cheapest. No price is seen here.

These words are used throughout, and arrays hold each as an index:

    deck          a width, girder count and overhang
    layout        a deck with a diaphragm spacing: one of the bridges searched
    span group    spans that are alike enough to share a beam
    line          a girder line, as a beam for each span group
    position      "interior" or "exterior"; a design is a layout with a line in each position
    series        the beams of one nominal depth, or all beams where the owner lets depths mix
    width group   the designs that compete: those of one deck width, or of one width and girder count

Start with `search`.
"""
