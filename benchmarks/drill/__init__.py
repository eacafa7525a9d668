"""The parts of `benchmarks.fault_drills`."""
