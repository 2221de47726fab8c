# Dye at 15 m, released along the ship's track in the last hour of the survey.
# For a survey of your own, put "input: FILE" in the place of "synthetic: true".
version: 1
synthetic: true

depth: 15
degree: 1

dyeMinutes: 60
hours: 6
diffusivity: 1 # m²/s
memoryHours: 0.25 # makes the random walk a random flight
