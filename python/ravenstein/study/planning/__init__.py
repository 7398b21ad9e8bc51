"""The files that a planner adds: plans for homes and jobs, and the labour market."""
