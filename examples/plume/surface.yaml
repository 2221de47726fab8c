# A virtual drifter at the surface, released from the ship at its last ping and pushed by the wind.
# For a survey of your own, put "input: FILE" in the place of "synthetic: true".
version: 1
synthetic: true

depth: 0
windage: 1 # % of the wind. With your own survey, name the wind too: "wind: FILE"

fromShip: true
hours: 6
