"""Long work as stored jobs, and the workers' signs of life."""
