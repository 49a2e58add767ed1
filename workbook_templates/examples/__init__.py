"""The invented building behind the examples, the demo and the benchmarks."""
