"""What every part uses: checks, errors, estimates, caches and quadrature."""
