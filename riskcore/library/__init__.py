"""Named risk factors and changes, with the evidence for each. `riskcore` exports its names."""
