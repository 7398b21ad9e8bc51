"""What a planner assumes in plain units: homes, jobs, household formation, fertility and life expectancy."""
