# The default priors of the space–time fill. Copy the entries that you want to change into a file,
# and name it with --priors. A plain number fixes a parameter.
#
# A length is in cells, a duration in time steps, and a period in hours. A variance is a share of
# that of the data. The mean of a LogGaussian is that of the natural logarithm.
version: 1

# Noise is the radar's correlated error, shared by cells and hours that use the same echoes. It is a
# multiple of the local noise, which is how far measurements stand out from their neighbours.
Noise:
  variance: { type: LogGaussian, mean: 4.5, sigma: 2 }
  length: { type: LogGaussian, mean: 1, sigma: 0.5 }
  duration: { type: LogGaussian, mean: 1, sigma: 0.7 }
# Eddies are the smooth flow.
Eddies:
  variance: { type: LogGaussian, mean: 0, sigma: 1.2 }
  length: { type: LogGaussian, mean: 3, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# Background is the flow on the scale of the whole map, such as the wind's.
Background:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# Oscillation stands for tides, inertial motion and the sea breeze.
Oscillation:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 4, sigma: 0.9 }
  period: { type: LogGaussian, mean: 2.8, sigma: 0.3 }
# Patterns are the series' leading empirical orthogonal functions (EOFs), tapered over this length.
Patterns:
  variance: { type: LogGaussian, mean: 0, sigma: 1.2 }
  length: { type: LogGaussian, mean: 4, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 3, sigma: 0.9 }
# Unseen stands in for the climatology of a cell that is seldom measured.
Unseen:
  variance: { type: LogGaussian, mean: -1, sigma: 1.2 }
  length: { type: LogGaussian, mean: 3, sigma: 0.8 }
  duration: { type: LogGaussian, mean: 4, sigma: 0.9 }
# Level says how far the mean around a gap may differ from that of the whole series.
Level:
  variance: { type: LogGaussian, mean: -1, sigma: 1.4 }
# Scatter is the nugget, the error that no two measurements share. One part is the same everywhere,
# and the other is a multiple of the local noise.
Scatter:
  even: { type: LogGaussian, mean: -5, sigma: 2, lower_limit: 1.0e-6 }
  local: { type: LogGaussian, mean: 1, sigma: 2 }
# History weighs each cell's climatology (its own mean, tide and variability), from 0 to 1.
History:
  mean: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
  tide: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
  variability: { type: Gaussian, mean: 0.5, sigma: 0.3, lower_limit: 0, upper_limit: 1 }
