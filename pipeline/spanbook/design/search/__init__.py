"""Finding the girders that pass.

Every search works alike. It lists candidates as the rows of a batch, drops most of them with `screens`, and puts the
rest through every check, lightest first (`selection`). Whatever it returns has passed every check.

    candidates       what a search is asked for, and the rolled beams that it may use
    lightest         the way in for girders with no pier pieces; it calls one of the next three
    rolled           rolled beams: finds the lightest
    cover_plated     cover-plated beams: finds the lightest
    plates           welded girders: finds the lightest, with `plate_candidates` and `bounds`
    pier_pieces      the way in for any girder, which adds those with pier pieces
    stepped_plates   welded girders with pier pieces: finds a light one, with `forecast`
    least_cost       framing and rolled beams together, for the bridges that `layouts` lists
    blockers         why nothing passed, and what to change
"""
