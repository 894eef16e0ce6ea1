# The inputs as sharklib understood them. Running this file gives the same numbers again.
format: 1
version: 0.1.0
stocks:
- name: South Atlantic blue shark
  source: Cortés & Taylor (2023), Table 2 and text. Growth is in total length; weight and litter size use fork length.
  growth: von_bertalanffy
  linf: normal(352.1, 24.72)
  k: normal(0.13, 0.018)
  t0: normal(-1.31, 0.127)
  weight_a: 1.1e-06
  weight_b: 3.35
  conversion_intercept: -1.343
  conversion_slope: 0.8326
  conversion_for: [weight, litter]
  maturity_intercept: normal(-11.93, 3.18)
  maturity_slope: normal(1.85, 0.49)
  gestation: 1.0
  lifespan: uniform(15, 22)
  litter_intercept: -23.655
  litter_slope: 0.2797
  breeding_interval: 1.0
  female_fraction: beta(0.5, 0.02)
  temperature: uniform(18, 22)
  mortality: [jensen_k, jensen_maturity, then_growth, then_longevity, chen_yuan, peterson_wroblewski]
  mortality_weights: [1.0, 1.0, 2.0, 1.0, 1.0, 3.0]
  mortality_pooling: pick
  correlations:
  - [linf, k, -0.9779]
  - [linf, t0, -0.7656]
  - [k, t0, 0.8735]
  - [maturity_intercept, maturity_slope, -0.992]
  male_linf: 330.0
  male_k: 0.15
  male_t0: -1.2
  male_weight_a: 1.2e-06
  male_weight_b: 3.3
  male_age_at_maturity: 5.0
  male_lifespan: 18.0
  harvest_slots:
  - [2, 5]
  nages: 25
  draws: 500
  seed: 9
  defaults: [growth, mortality_pooling]
- name: By length
  growth: gompertz
  linf: lognormal(200, 10)
  k: triangular(0.1, 0.2, 0.25)
  l0: 50.0
  length_at_maturity: 140.0
  l95: 160.0
  gestation: 1.0
  lifespan: integers(25, 30)
  litter_size: normal(9, 3, 1, 20)
  breeding_interval: choice(1, 2)
  female_fraction: 0.5
  mortality: [0.4, 0.3, 0.15]
  male_l0: 48.0
  draws: 10000
  seed: 1
  defaults: [gestation, female_fraction, draws, seed]
- name: By age
  age_at_maturity: 6.0
  a95: 8.0
  gestation: 1.0
  lifespan: 20.0
  litter_size: 8.0
  breeding_interval: 1.0
  female_fraction: 0.5
  mortality: normal(0.15, 0.02)
  draws: 10000
  seed: 1
  defaults: [gestation, female_fraction, draws, seed]
  reading_notes: ['lifespan: ~20 was read as 20, with no added uncertainty.']
