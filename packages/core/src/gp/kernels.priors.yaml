# The default priors of the Gaussian-process engine. Copy the entries that you want to change.
version: 1

# A scale is in the unit of the coordinates, which is not known here, so its prior is flat.
Exponential:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
Matern32:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
Matern52:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
SquaredExponential:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
RationalQuadratic:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
  alpha: { type: Gamma, shape: 2, rate: 0.5 }
DampedPeriodic:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }
  # The likelihood has many peaks in the period, so a search must be told where to look.
  period: required
Taper:
  scale: { type: Uniform, lower_limit: 0, upper_limit: inf }

# For a ratio r of two variances, BetaPrime(1, 1) makes the share r / (1 + r) uniform.
Sum:
  weight: { type: BetaPrime, alpha: 1, beta: 1 }
Covariance:
  # The lower limit keeps the matrix invertible when points repeat.
  noise: { type: BetaPrime, alpha: 1, beta: 1, lower_limit: 1.0e-8 }

label:
  label: { scale: ℓ, alpha: α, period: T, weight: w, noise: η }
  superscript:
    Exponential: exp
    Matern32: 3/2
    Matern52: 5/2
    SquaredExponential: se
    RationalQuadratic: rq
    DampedPeriodic: per
    Taper: tap
label_format:
  format: { scale: '{:.4g}', alpha: '{:.3g}', period: '{:.5g}', weight: '{:.3g}', noise: '{:.3g}' }
