# The default priors of a plume's current. Copy the entries that you want to change into a file, and
# name it with --priors. A plain number fixes a parameter, and a variance of 0 drops its term.
#
# A length is in km, and a duration or a period in hours. A variance is a multiple of the eddies'.
# The mean and the sigma of a LogGaussian are those of the natural logarithm, so its peak, which each
# comment gives, is exp(mean - sigma²).
version: 1

Eddies:
  length: { type: LogGaussian, mean: 2.4, sigma: 1 } # 4 km
  duration: { type: LogGaussian, mean: 2.4, sigma: 1 } # 4 h
# The flow on the scale of the whole survey, such as a jet or the wind's.
Background:
  variance: { type: LogGaussian, mean: 1.7, sigma: 1 } # 2
  length: { type: LogGaussian, mean: 4, sigma: 1 } # 20 km
  duration: { type: LogGaussian, mean: 4.9, sigma: 1 } # 49 h
# How the tide differs from place to place and day to day, from the uniform one of the mean.
Tide:
  variance: { type: LogGaussian, mean: 1, sigma: 1 } # 1
  length: { type: LogGaussian, mean: 4, sigma: 1 } # 20 km
  duration: { type: LogGaussian, mean: 5.3, sigma: 1 } # 74 h
  period: 12.4206
# Errors that no two measurements share.
Noise:
  variance: { type: LogGaussian, mean: 0.6, sigma: 1.5, lower_limit: 1.0e-6 } # 0.2
