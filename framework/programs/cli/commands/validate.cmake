add_dependencies(gamc-host gamc-validate)
