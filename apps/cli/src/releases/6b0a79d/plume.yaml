# Dye at 15 m, followed by drogued drifters that correct its prediction.
# For a survey of your own, put "input: FILE" in the place of "synthetic: true".
version: 1
synthetic: true

depth: 15
degree: 1

dyeMinutes: 60
hours: 6
diffusivity: 1 # m²/s
memoryHours: 0.25 # makes the random walk a random flight

# With your own survey, name the real drifters: "drifters: FILE"
assimilate: true
