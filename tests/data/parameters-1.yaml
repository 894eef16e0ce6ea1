female_k: 0.12 (0.01)
female_weight_a: 3e-6
male_k: 0.13
draws: 200
seed: 5
