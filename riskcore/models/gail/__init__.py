"""NCI's breast cancer model (Gail), on Dupont's integral. `riskcore` exports its names."""
