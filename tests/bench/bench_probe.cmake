# With it comes all else that tests/bench/run needs.
add_dependencies(${target} product eight-schools garch kilpisjarvi scaled-gaussian)
