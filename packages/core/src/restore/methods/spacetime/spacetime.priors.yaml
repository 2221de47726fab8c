# The default priors of the space–time fill. Copy the entries that you want to change into a file,
# and name it with --priors. A plain number fixes a parameter.
#
# A length is in cells, a duration in time steps, and a period in hours. A variance is a share of
# that of the data. The mean of a LogGaussian is that of the natural logarithm.
version: 1

# The radar's own error, which cells and hours that use the same echoes share. Its variance is a
# multiple of the roughness: of how far measurements stand out from their neighbours.
Noise:
  variance: { type: LogGaussian, mean: 4.5, sigma: 2 }
  length: { type: LogGaussian, mean: 1, sigma: 0.5 }
  duration: { type: LogGaussian, mean: 1, sigma: 0.7 }
Eddies:
  variance: { type: LogGaussian, mean: 0, sigma: 1.2 }
  length: { type: LogGaussian, mean: 3, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# The flow on the scale of the whole map, such as the wind's.
Background:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# Tides, inertial motion and the sea breeze.
Oscillation:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 4, sigma: 0.9 }
  period: { type: LogGaussian, mean: 2.8, sigma: 0.3 }
# The series' own covariance between cells. Its length tapers it.
Patterns:
  variance: { type: LogGaussian, mean: 0, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# Stands in for the history of a cell that is seldom measured.
Unseen:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 3, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 4, sigma: 0.9 }
# How far the mean round a gap may differ from that of the whole series.
Level:
  variance: { type: LogGaussian, mean: -1, sigma: 1.4 }
# Errors that no two measurements share: the same everywhere, and in step with the local roughness.
Scatter:
  even: { type: LogGaussian, mean: -5, sigma: 2, lower_limit: 1.0e-6 }
  local: { type: LogGaussian, mean: 1, sigma: 2 }
# How much of each cell's own mean, tide and variability is believed, from 0 to 1.
History:
  mean: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
  tide: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
  variability: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
