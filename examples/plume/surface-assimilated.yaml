# A surface drifter has fallen silent, and those that still report correct its prediction.
# For a survey of your own, put "input: FILE" in the place of "synthetic: true".
version: 1
synthetic: true

depth: 0
windage: 1 # % of the wind. With your own survey, name the wind too: "wind: FILE"

# With your own survey, name the real drifters: "drifters: FILE"
fromDrifter: A
start: 2018-08-15T12:00 # its later fixes are withheld, and score the prediction
hours: 6
assimilate: true
